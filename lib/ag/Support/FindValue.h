//===- FindValue.h - A pointer into a map -----------------------*- C++ -*-===//

#ifndef AG_SUPPORT_FINDVALUE_H
#define AG_SUPPORT_FINDVALUE_H

namespace ag {

/// The value that \p Map has for \p Key, or null.
template <typename MapT, typename KeyT>
auto *findValue(MapT &Map, const KeyT &Key) {
  auto It = Map.find(Key);
  return It == Map.end() ? nullptr : &It->second;
}

} // namespace ag

#endif // AG_SUPPORT_FINDVALUE_H
