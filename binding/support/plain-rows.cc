#include "support/plain-rows.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

namespace lapack_ts {
namespace {

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isLineEnd(char c) { return c == '\n' || c == '\r'; }

// Returns the length of the number, or 0. With an older standard library every row is declined.
int64_t parseDouble([[maybe_unused]] const char* text, [[maybe_unused]] double& value) {
#if defined(__cpp_lib_to_chars) || _LIBCPP_AVAILABILITY_HAS_FROM_CHARS_FLOATING_POINT
  const char* first = text + (text[0] == '+' && text[1] != '-');
  const auto [stop, error] = std::from_chars(first, text + kLongestNumber, value);
  if (error == std::errc()) return stop - text;
#endif
  return 0;
}

// No step but `lineEnd` passes a line end, and so none leaves the text.
struct Cursor {
  static constexpr uint8_t kEndsBare = 1, kEndsQuoted = 2;
  const RowFormat format;
  const char *text, *at, *end;
  uint8_t ends[256] = {};  // for each byte, which text cells it ends

  Cursor(const RowFormat& format, const char* text, int64_t at, int64_t end)
      : format(format), text(text), at(text + at), end(text + end) {
    // A bracket may open a complex number with the delimiter inside it.
    ends[static_cast<uint8_t>(format.delimiter)] = ends[uint8_t{'('}] = kEndsBare;
    if (format.delimiter == ' ') ends[uint8_t{'\t'}] = kEndsBare;
    ends[uint8_t{'"'}] = kEndsQuoted;
    ends[uint8_t{'\n'}] = ends[uint8_t{'\r'}] = kEndsBare | kEndsQuoted;
  }

  bool take(char c) { return *at == c && (++at, true); }

  void skipPadding() {
    while (*at == ' ' || (*at == '\t' && format.delimiter != '\t')) ++at;
  }

  bool delimiter() {
    const char* start = at;
    skipPadding();
    if (format.delimiter == ' ' ? at == start || isLineEnd(*at) : !take(format.delimiter)) return false;
    skipPadding();
    return true;
  }

  bool lineEnd() {
    while (delimiter()) continue;
    if (!take('\r')) return take('\n');
    const char* last = at + (at < end && *at == '\r');
    if (last < end && *last == '\n') at = last + 1;
    return true;
  }

  bool real(double& value, bool quoted) {
    int64_t length = parseDouble(at, value);
    if (format.decimal != '.' && std::find(at, at + length, '.') != at + length) return false;
    // from_chars knows neither the decimal comma nor Fortran's exponent.
    const bool takesComma = format.decimal == ',' && (quoted || format.delimiter != ',');
    const bool atComma = takesComma && at[length] == ',' && isDigit(at[length + 1]);
    if ((atComma || at[length] == 'D' || at[length] == 'd') && length < kLongestNumber) {
      char usual[kLongestNumber];
      std::copy_n(at, kLongestNumber, usual);
      usual[length] = atComma ? '.' : 'e';
      length = parseDouble(usual, value);
    }
    at += length;
    return length > 0;
  }

  bool realOrComplex(double* parts, bool quoted) {
    const bool bracketed = take('(');
    if (!real(parts[0], quoted)) return false;
    if (*at != '+' && *at != '-') return !bracketed;
    return real(parts[1], quoted) && !std::isnan(parts[1]) && (take('j') || take('i')) && (!bracketed || take(')'));
  }

  bool index(double& value) {
    uint32_t natural = 0;
    const auto [stop, error] = std::from_chars(at, end, natural);
    at = stop;
    value = natural;
    return error == std::errc();
  }

  bool label(double* offsets, bool quoted) {
    const char *start = at, *stop = at;
    const uint8_t wanted = quoted ? kEndsQuoted : kEndsBare;
    while (!(ends[static_cast<uint8_t>(*stop)] & wanted)) ++stop;
    at = stop;
    offsets[0] = static_cast<double>(start - text);
    offsets[1] = static_cast<double>(stop - text);
    // Between blanks, a lone sign may join the parts of a complex number.
    return !(format.delimiter == ' ' && stop == start + 1 && (*start == '+' || *start == '-'));
  }

  bool cell(CellKind kind, double* out) {
    const bool quoted = format.quotes && take('"');
    out[1] = std::numeric_limits<double>::quiet_NaN();
    const bool isPlain = kind == CellKind::kText    ? label(out, quoted)
                         : kind == CellKind::kIndex ? index(*out)
                         : kind == CellKind::kReal  ? real(*out, quoted)
                                                    : realOrComplex(out, quoted);
    return isPlain && (!quoted || take('"'));
  }

  bool row(double* out) {
    skipPadding();
    if (*at == '#' || *at == '%' || *at == '`') return false;
    for (int64_t j = 0; j < format.width; j++) {
      if ((j > 0 && !delimiter()) || !cell(format.cells[j], out + 2 * j)) return false;
    }
    return lineEnd();
  }
};

}  // namespace

int64_t readPlainRows(const char* text, int64_t& at, int64_t end, const RowFormat& format, double* out, int64_t most) {
  Cursor cursor(format, text, at, end);
  int64_t rows = 0;
  for (; rows < most && at < end && cursor.row(out + 2 * rows * format.width); rows++) at = cursor.at - text;
  return rows;
}

}  // namespace lapack_ts
