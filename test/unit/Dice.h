//===- Dice.h - Seeded choices for property tests ---------------*- C++ -*-===//

#ifndef AG_TEST_UNIT_DICE_H
#define AG_TEST_UNIT_DICE_H

#include <cstdlib>
#include <iterator>
#include <random>

namespace ag::test {

/// A seed gives the same choices everywhere: the standard fixes the engine's
/// numbers, but not those of its distributions.
struct Dice {
  explicit Dice(unsigned Seed) : Random(Seed) {}

  unsigned below(size_t Limit) { return Random() % Limit; }
  bool chance(unsigned Percent) { return below(100) < Percent; }
  template <typename Range> auto pick(const Range &Items) {
    return Items[below(std::size(Items))];
  }

  std::mt19937 Random;
};

/// Set AG_TEST_SCALE to try that many times more cases.
inline unsigned scaled(unsigned Count) {
  const char *Scale = std::getenv("AG_TEST_SCALE");
  return Count * (Scale ? std::atoi(Scale) : 1);
}

} // namespace ag::test

#endif // AG_TEST_UNIT_DICE_H
