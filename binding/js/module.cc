// The addon's entry point, which runs once for each JavaScript thread and each copy of the package's modules.
#include "async/thread.h"
#include "backend/dynamic.h"
#include "js/exports.h"
#include "js/jobs.h"
#include "js/read.h"
#include "support/heap.h"
#include "support/simd.h"

namespace lapack_ts {
namespace {

// Takes the maker of errors, the key of complex arrays' storage, the array for scalar outputs, and the SIMD level.
Napi::Value connect(const Napi::CallbackInfo& info) {
  const napi_env env = info.Env();
  limitLevel(static_cast<Level>(info[3].ToNumber().Int32Value()));
  const auto keep = [&](napi_value value) {
    napi_ref reference;
    check(napi_create_reference(env, value, 1, &reference));
    return reference;
  };
  double* outputs = info[2].As<Napi::Float64Array>().Data();
  const auto release = [](napi_env env, void* data, void*) {
    const Realm* realm = static_cast<Realm*>(data);
    for (const napi_ref kept : {realm->makeError, realm->interleavedKey, realm->outputsArray})
      napi_delete_reference(env, kept);
    delete realm->jobs;
    delete realm;
  };
  auto* realm = new Realm{env, keep(info[0]), keep(info[1]), keep(info[2]), outputs, stackFloor()};
  check(napi_set_instance_data(env, realm, release, nullptr));
  return {};
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  dynamic::pinAddon();
  studyHost(env);
  define<connect>(exports, "connect");
  exportBackend(exports);
  exportCalls(exports);
  exportArrays(exports);
  exportText(exports);
  heap::exportTools(env, exports);
  return exports;
}

}  // namespace
}  // namespace lapack_ts

using lapack_ts::initialize;
NODE_API_MODULE(lapack, initialize)
