// Every public operation on a stack of 1 MB, at a depth where one that recursed would overflow and
// one that is quadratic would not end. bench/depth.cpp goes on to 10^7.

#include <pthread.h>

#include "support.h"

namespace closurecheck {
namespace {

/// Even with the smallest frames, a call for each level would overflow the stack below. The tests
/// of the command go ten times as deep.
constexpr std::size_t depth = 100'000;

void onSmallStack(std::function<void()> action) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 1 << 20);
  pthread_t thread{};
  const auto start = [](void* argument) -> void* {
    EXPECT_NO_THROW((*static_cast<std::function<void()>*>(argument))());
    return nullptr;
  };
  ASSERT_EQ(pthread_create(&thread, &attributes, start, &action), 0);
  pthread_join(thread, nullptr);
}

std::string nested(const std::string& before, const std::string& middle, const std::string& after) {
  std::string text;
  for (std::size_t i = 0; i < depth; ++i) text += before;
  text += middle;
  for (std::size_t i = 0; i < depth; ++i) text += after;
  return text;
}

void exercise(const std::string& text, bool onUMachine = true) {
  onSmallStack([&] {
    const Closure closure = parseClosure(text);
    for (const Notation notation : allNotations) {
      const Closure copy = parseClosure(print(closure, {notation}), {notation});
      EXPECT_TRUE(copy == closure && !(copy < closure) && copy.hash() == closure.hash())
          << name(Syntax{notation});
    }
    const Term normal = reduce(closure, Strategy::Normal).term;
    const Term weak = reduce(closure, Strategy::WeakHead).term;
    EXPECT_TRUE(normal.isNormal());
    EXPECT_TRUE(etaReduce(normal).size() <= normal.size());
    EXPECT_TRUE(reduce(closure, Strategy::Applicative).term == normal);
    EXPECT_TRUE(run(Reference::Krivine, closure).term == weak);
    for (const Reference machine : {Reference::U, Reference::Upsilon}) {
      if (onUMachine) {
        EXPECT_TRUE(run(machine, closure).term == normal) << name(machine);
      }
    }
    EXPECT_LE(sizeInUse(closure), closure.size());
    EXPECT_GE(featuresOf(closure).closures, 1);
    const auto isLarge = [](const Closure& candidate) { return candidate.size() > 4; };
    EXPECT_LE(minimise(closure, {}, isLarge).size(), 5);
  });
}

}  // namespace

TEST(Depth, Binders) { exercise(R"((\)" + nested("\\", std::to_string(depth), "") + ") 0"); }
TEST(Depth, Functions) { exercise(nested("", R"((\0))", " 0")); }
TEST(Depth, Arguments) { exercise(nested(R"((\0) ()", "0", ")")); }
TEST(Depth, Parentheses) { exercise(nested("(", R"(\0 0)", ")")); }
TEST(Depth, NestedEnvironments) { exercise(nested("<0, [", "<0, []>", "]>")); }
// Where `false` is passed, the two machines with explicit shifts need depth² steps by their rules.
TEST(Depth, NestedEnvironmentsUnderBinders) {
  exercise(nested(R"(<\1, [)", "<0, []>", "]>"), false);
}
TEST(Depth, LongEnvironments) {
  exercise("<" + std::to_string(depth) + ", [" + nested("<0, []>, ", R"(<\0, []>]>)", ""), false);
  exercise("<0, [" + nested("<0, []>, ", "<0, []>]>", ""));
}

TEST(Depth, DefinitionsDrawingsAndDecoding) {
  onSmallStack([] {
    const Term chain = parseTerm(R"(let a = \x.x; )" + nested("a = a; ", "in a", ""));
    EXPECT_EQ(print(reduce(chain, Strategy::CallByValue).term), R"(\0)");
    EXPECT_EQ(print(run(Reference::Cek, Closure(chain)).term), R"(\0)");
    EXPECT_EQ(print(run(Reference::Lazy, Closure(chain)).term), R"(\0)");
    const Closure entries = parseClosure(nested(R"(<\1, [)", "<0, []>", "]>"));
    for (const Strategy strategy : strategiesOf(Reference::Lazy))
      EXPECT_EQ(run(Reference::Lazy, entries, {strategy}).term, readBack(entries));
    const std::vector<std::uint8_t> binders(depth, 1);
    const Closure decoded = decodeClosure(binders.data(), binders.size());
    EXPECT_EQ(decoded.size(), depth);
    EXPECT_GT(toDot(decoded).size(), depth);
  });
}

}  // namespace closurecheck
