// Runs of plain rows in a text file, for src/io/text/plain-rows.ts. A string for each cell would cost JavaScript more
// than NumPy's whole reading. Whatever is unusual or wrong is declined, and left to the general reader.
#pragma once

#include <cstdint>

namespace lapack_ts {

// Each cell yields two doubles. Text gives the offsets of its start and end, and a number its real and imaginary part,
// which is NaN if it has none.
enum class CellKind : uint8_t { kText, kIndex, kReal, kRealOrComplex };

struct RowFormat {
  const CellKind* cells;
  int64_t width;
  char delimiter;  // a space stands for any run of blanks
  char decimal;    // anything but a point or a comma allows neither
  bool quotes;
};

// The most characters that a plain number has. The text must be followed by more readable bytes than this.
constexpr int kLongestNumber = 32;

// Reads up to `most` rows of text[at, end), which must end with a line end. Moves `at` past them and returns how many.
int64_t readPlainRows(const char* text, int64_t& at, int64_t end, const RowFormat& format, double* out, int64_t most);

}  // namespace lapack_ts
