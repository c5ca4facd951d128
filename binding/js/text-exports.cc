// The quick path through text files. It does not touch LAPACK.
#include <algorithm>

#include "js/exports.h"
#include "support/plain-rows.h"

namespace lapack_ts {
namespace {

template <class T>
Napi::TypedArrayOf<T> typedArray(Napi::Value value, napi_typedarray_type type) {
  if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() != type)
    throw Failure{"ERR_ARGUMENT", "expected another kind of typed array"};
  return value.As<Napi::TypedArrayOf<T>>();
}

// As src/core/addon.ts declares it.
Napi::Value plainRows(const Napi::CallbackInfo& info) {
  const auto integer = [&](int k) { return info[k].IsNumber() ? info[k].As<Napi::Number>().Int64Value() : -1; };
  const auto bytes = typedArray<uint8_t>(info[0], napi_uint8_array),
             cells = typedArray<uint8_t>(info[2], napi_uint8_array);
  auto range = typedArray<int32_t>(info[1], napi_int32_array);
  auto out = typedArray<double>(info[6], napi_float64_array);
  const RowFormat format{reinterpret_cast<const CellKind*>(cells.Data()), static_cast<int64_t>(cells.ElementLength()),
                         static_cast<char>(integer(3)), static_cast<char>(integer(4)), info[5].ToBoolean()};
  if (range.ElementLength() != 2 || format.width == 0 || format.delimiter == '\n' || format.delimiter == '\r')
    throw Failure{"ERR_ARGUMENT", "expected a range and the format of a row"};

  const char* text = reinterpret_cast<const char*>(bytes.Data());
  int64_t at = range[0];
  const int64_t end = range[1];
  if (at < 0 || at >= end || end + kLongestNumber >= static_cast<int64_t>(bytes.ElementLength()) ||
      (text[end - 1] != '\n' && text[end - 1] != '\r'))
    throw Failure{"ERR_ARGUMENT", "expected whole lines, and room after them"};
  const int64_t most = std::min<int64_t>(integer(7), out.ElementLength() / (2 * format.width));
  const int64_t rows = readPlainRows(text, at, end, format, out.Data(), most);
  range[0] = static_cast<int32_t>(at);
  return Napi::Number::New(info.Env(), static_cast<double>(rows));
}

}  // namespace

void exportText(Napi::Object exports) { define<plainRows>(exports, "plainRows"); }

}  // namespace lapack_ts
