//===- Plugin.h - Passes in a shared library --------------------*- C++ -*-===//
//
/// \file
/// A plugin for -load-pass-plugin defines one function:
///
/// \code
///   extern "C" ag::PassPluginInfo agGetPassPluginInfo() {
///     return {ag::PluginAPIVersion, [](ag::PassRegistry &Registry) {
///               Registry.add<MyPass>("my-pass", "What --help says of it");
///             }};
///   }
/// \endcode
//
//===----------------------------------------------------------------------===//

#ifndef AG_PASS_PLUGIN_H
#define AG_PASS_PLUGIN_H

#include "ag/Pass/PassRegistry.h"

namespace ag {

/// Rises with each release that changes the layout of an installed type.
/// ag-opt refuses a plugin that was built with another value.
inline constexpr uint32_t PluginAPIVersion = 3;

struct PassPluginInfo {
  uint32_t APIVersion;
  void (*RegisterPasses)(PassRegistry &);
};

} // namespace ag

extern "C" __attribute__((visibility("default"))) ag::PassPluginInfo
agGetPassPluginInfo();

#endif // AG_PASS_PLUGIN_H
