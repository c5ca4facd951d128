cmake_minimum_required(VERSION 3.18)
project(lapack LANGUAGES CXX)

option(LAPACK_TS_WERROR "Treat warnings as errors" OFF)
set(LAPACK_TS_SANITIZE "" CACHE STRING "A value for -fsanitize, such as address or thread")

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
find_package(Threads REQUIRED)

include_directories(binding)
include_directories(SYSTEM ${CMAKE_JS_INC})
add_compile_definitions(NAPI_VERSION=8 NODE_ADDON_API_CPP_EXCEPTIONS NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
if(MSVC)
  add_compile_options(/utf-8 /EHsc /bigobj)
else()
  # The second flag only lets `#pragma omp simd` reorder a sum; no OpenMP runtime is linked.
  add_compile_options(-fno-math-errno -fopenmp-simd -Wall -Wextra $<$<BOOL:${LAPACK_TS_WERROR}>:-Werror>)
endif()
if(WIN32)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _CRT_SECURE_NO_WARNINGS)
endif()
if(MINGW)
  # GCC cannot align the stack of Windows for AVX.
  add_compile_options(-Wa,-muse-unaligned-vector-move -Wa,-mbig-obj)
  add_compile_definitions(BUILDING_NODE_EXTENSION "NAPI_EXTERN=__declspec\(dllimport\)" _WIN32_WINNT=0x0A00)
  add_link_options(-static -Wl,--wrap=sincos)  # see binding/support/windows-angles.cc
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY})
  # For binding/js/windows-imports.cc.
  list(GET CMAKE_JS_INC 0 headers)
  file(STRINGS ${headers}/../def/node_api.def names REGEX "^(napi|node_api)_")
  list(TRANSFORM names REPLACE ".+" "IMPORT(\\0)\n")
  string(CONCAT names ${names})
  file(CONFIGURE OUTPUT node-api-names.inc CONTENT "${names}")
  include_directories(${PROJECT_BINARY_DIR})
endif()
if(LAPACK_TS_SANITIZE)
  add_compile_options(-fsanitize=${LAPACK_TS_SANITIZE} -g1 -O1 -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${LAPACK_TS_SANITIZE})
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS binding/*.cc)
list(REMOVE_ITEM sources ${PROJECT_SOURCE_DIR}/binding/support/heap.cc)
list(FILTER sources EXCLUDE REGEX "/binding/distributed/[^/]+$")  # an addon of its own; see tools/distributed.js
add_library(engine OBJECT ${sources})

# Most of the time for a small file goes on the headers, so these are compiled in groups. The real and the complex form
# of an override share a name, and must stay apart.
function(compile_together group)
  list(TRANSFORM ARGN PREPEND binding/)
  list(TRANSFORM ARGN APPEND .cc)
  file(GLOB members ${ARGN})
  set_source_files_properties(${members} PROPERTIES UNITY_GROUP ${group})
endfunction()
set_target_properties(engine PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
compile_together(js js/*-exports js/function-selector js/job* js/module)
compile_together(balance kernels/balance/blocks kernels/balance/osborne kernels/balance/matching kernels/balance/balance)
compile_together(check kernels/check/*)
compile_together(sparse kernels/sparse/*)
compile_together(backend backend/*)
compile_together(async async/*)
compile_together(eigen_overrides overrides/sbev overrides/sygvx overrides/geg? overrides/laqz0 overrides/stemr)
compile_together(solve_overrides overrides/dttrsb overrides/sptrf overrides/syequb)
compile_together(real_overrides overrides/geqpf overrides/ggsv? overrides/bdsvdx overrides/lagge overrides/latms)
compile_together(complex_overrides overrides/geqpf-complex overrides/ggsv?-complex)

# The path of a call is one unit too, so that its many small functions are inlined into each other.
compile_together(call call/* js/sync-call js/rea* backend/threads backend/access support/failure support/scratch support/fingerprint)

# Tables of small functions gain nothing from a slower compiler.
file(GLOB tables CONFIGURE_DEPENDS binding/generated/*.cc)
if(NOT MSVC)
  set_source_files_properties(${tables} PROPERTIES COMPILE_OPTIONS -O1)
endif()

# A folder whose files need flags of their own says so in a sources.cmake.
file(GLOB_RECURSE settings CONFIGURE_DEPENDS binding/*/sources.cmake)
foreach(file IN LISTS settings)
  include(${file})
endforeach()

# For a check that must be quick. This flag comes last, and so overrides those above.
option(LAPACK_TS_OPTIMIZE "Optimize the addon" ON)
if(NOT LAPACK_TS_OPTIMIZE)
  file(GLOB_RECURSE flagged binding/batch/*.cc binding/generated/*.cc)
  set_property(SOURCE ${flagged} APPEND PROPERTY COMPILE_OPTIONS -O0)
  target_compile_options(engine PRIVATE -O0)
endif()

function(add_addon name heap)
  add_library(${name} SHARED ${heap} ${CMAKE_JS_SRC})
  set_target_properties(${name} PROPERTIES PREFIX "" SUFFIX ".node")
  target_link_libraries(${name} PRIVATE engine Threads::Threads ${CMAKE_DL_LIBS} ${CMAKE_JS_LIB})
  if(APPLE)
    target_link_options(${name} PRIVATE -undefined dynamic_lookup)
  elseif(UNIX)
    target_link_options(${name} PRIVATE -Wl,--version-script=${PROJECT_SOURCE_DIR}/binding/exports.map)
  endif()
endfunction()

add_addon(lapack binding/support/heap.cc)

if(UNIX AND EXISTS ${PROJECT_SOURCE_DIR}/test/native/guarded-heap.cc)
  add_addon(lapack-guarded test/native/guarded-heap.cc)
  set_target_properties(lapack-guarded PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

# Windows links against an import library, which cmake-js describes but does not make.
if(MSVC AND CMAKE_JS_NODELIB_DEF AND CMAKE_JS_NODELIB_TARGET)
  execute_process(COMMAND ${CMAKE_AR} /def:${CMAKE_JS_NODELIB_DEF} /out:${CMAKE_JS_NODELIB_TARGET} ${CMAKE_STATIC_LINKER_FLAGS})
endif()
