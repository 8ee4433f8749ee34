//===- RandomGrammar.h - Seeded grammars for property tests -----*- C++ -*-===//

#ifndef AG_TEST_UNIT_RANDOMGRAMMAR_H
#define AG_TEST_UNIT_RANDOMGRAMMAR_H

#include "ag/IR/Grammar.h"

namespace ag::test {

/// A small grammar with locals, chained attributes, reads of outputs, direct
/// recursion and useless productions. A seed gives the same one everywhere.
std::unique_ptr<Grammar> makeRandomGrammar(unsigned Seed);

/// The same grammar with all its declarations in another order.
std::unique_ptr<Grammar> makeShuffledGrammar(unsigned Seed);

/// A grammar that is given reads for as long as \p Accept holds, with one more
/// if \p OneTooMany. Faults hide near such an edge.
std::unique_ptr<Grammar>
makeSaturatedGrammar(unsigned Seed, function_ref<bool(const Grammar &)> Accept,
                     bool OneTooMany);

/// One that is saturated for as long as it stays non-circular. With
/// \p IsCircular, it has one read more, if any was refused.
std::unique_ptr<Grammar> makeGrammarAtTheEdge(unsigned Seed, bool IsCircular);

/// \p G with \p Layers copies of each attribute and rule, which takes its bit
/// rows past one word. In the productions of "N0", a read of a child goes to
/// the next layer, so a cycle there needs all the layers. The result has a
/// cycle, and is in a class, just if \p G is.
std::unique_ptr<Grammar> makeLayered(const Grammar &G, unsigned Layers);

/// \p G in the .ag language.
std::string print(const Grammar &G);

} // namespace ag::test

#endif // AG_TEST_UNIT_RANDOMGRAMMAR_H
