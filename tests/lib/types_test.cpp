#include "closurecheck/types.h"

#include "support.h"

namespace closurecheck {

TEST(Types, AreTheMostGeneral) {
  for (const auto& [text, type] : std::vector<std::pair<std::string, std::string>>{
           {R"(\0)", "a -> a"},
           {R"(\\\2 0 (1 0))", "(a -> b -> c) -> (a -> b) -> a -> c"},
           {R"(\0 1)", "(a -> b) -> b"},
           {R"(<0, [<\\1, []>]>)", "a -> b -> a"}})
    EXPECT_EQ(print(typeOf(parseClosure(text)).value()), type);
}

TEST(Types, EntriesAndFreeIndicesHaveOneTypeEach) {
  for (const char* text :
       {R"(\0 0)", "0 0", R"(<0 0, [<\0, []>]>)", R"(<\0, [<\0 0, []>]>)", "<0 1, [<0, []>]>"})
    EXPECT_FALSE(isTyped(parseValue(text))) << text;
  EXPECT_TRUE(isTyped(parseValue(R"(<0 1, [<\0, []>, <\0, []>]>)")));
}

TEST(Types, NeedNoStack) {
  Term deep;
  for (int i = 0; i < 200'000; ++i) deep = Term::lam(Term::app(Term::lam(Term()), deep));
  EXPECT_TRUE(isTyped(deep));
}

}  // namespace closurecheck
