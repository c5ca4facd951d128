// The functions that src/core/addon.ts declares.
#pragma once

#include <napi.h>

#include "js/realm.h"

namespace lapack_ts {

// Adds a function whose failures become LapackErrors.
template <Napi::Value (*kBody)(const Napi::CallbackInfo&)>
void define(Napi::Object exports, const char* name) {
  const auto call = [](const Napi::CallbackInfo& info) {
    return Napi::Value(info.Env(), guarded(info.Env(), [&]() -> napi_value { return kBody(info); }));
  };
  exports[name] = Napi::Function::New(exports.Env(), call, name);
}

void exportBackend(Napi::Object exports);
void exportCalls(Napi::Object exports);
void exportArrays(Napi::Object exports);
void exportText(Napi::Object exports);

}  // namespace lapack_ts
