#include "support.h"

namespace closurecheck {
namespace {

std::string valuesOf(const std::string& bytes) {
  std::string all;
  Reader reader(bytes, {.file = "f"});
  while (const auto value = reader.next()) all += print(*value) + ";";
  return all;
}

std::string errorOf(const std::string& bytes) {
  return thrown<ParseError>([&] { valuesOf(bytes); });
}

std::string utf16(const std::u16string& text, bool bigEndian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(bigEndian ? unit >> 8 : unit & 0xFF);
    bytes += static_cast<char>(bigEndian ? unit & 0xFF : unit >> 8);
  }
  return bytes;
}

}  // namespace

RC_GTEST_PROP(Syntax, RoundTripsEveryKindOfValue,
              (const Term& term, const LiveClosure& closure, const Environment& entries)) {
  for (const char* text : {"debruijn", "debruijn1", "named", "named-lambda", "sexp", "sexp1",
                           "json", "json1", "blc"}) {
    const Syntax syntax = *syntaxNamed(text);
    RC_ASSERT(name(syntax) == text);
    for (const Value& value : {Value(term), Value(closure), Value(entries)}) {
      RC_ASSERT(parseValue(print(value, syntax), {syntax.notation, syntax.indexBase}) == value);
      if (syntax.notation != Notation::Blc)
        RC_ASSERT(parseValue(print(value, syntax), {.indexBase = syntax.indexBase}) == value);
    }
  }
}

RC_GTEST_PROP(Syntax, KeepsTheMeaningUnderTheHeaviestShadowing, (const LiveClosure& closure)) {
  FreeNames free{{0, "a"}, {1, "a'"}};
  const auto firstUnused = [](const std::set<std::string>& taken) {
    std::string name = "a";
    while (taken.contains(name)) name += '\'';
    return name;
  };
  RC_ASSERT(parseClosure(print(closure, Naming{free, firstUnused}), {.freeNames = &free}) ==
            closure);
}

TEST(Syntax, WritesEachNotation) {
  const Closure closure = parseClosure(R"(<\0 1 2, [<\0, []>]>)");
  EXPECT_EQ(print(closure, {Notation::DeBruijn, 1}), R"(<\1 2 3, [<\1, []>]>)");
  EXPECT_EQ(print(closure, {Notation::Named}), R"(<\x0.x0 e0 free0, [e0 = <\x0.x0, []>]>)");
  EXPECT_EQ(print(closure, {Notation::Sexp}),
            "(closure (lam (app (app 0 1) 2)) (env (closure (lam 0) (env))))");
  EXPECT_EQ(print(closure, {Notation::Blc}), "<000101101101110, [<0010, []>]>");
  EXPECT_EQ(print(parseClosure(R"((\0) 1)"), {Notation::Json}),
            R"({"term":{"app":[{"lam":{"var":0}},{"var":1}]},"env":[]})");
  EXPECT_EQ(abbreviate(closure, 10), R"(<\0 1 2...)");
}

TEST(Syntax, ReadsWhatPeopleWrite) {
  EXPECT_EQ(valuesOf("⟨0, ⟨λ0,□⟩:□⟩\n⟨0,□⟩:□"), R"(<0, [<\0, []>]>;[<0, []>];)");
  EXPECT_EQ(valuesOf(R"(\x y. x \z -> z y)"), R"(\\1 (\0 1);)");
  EXPECT_EQ(valuesOf("let a = \\x.x;\nb = a a;\nin  b a -- why\n\\x.x"),
            R"((\(\0 1) (0 0)) (\0);\0;)");
  EXPECT_EQ(valuesOf(R"({ "env": [ {"var": 1} ], "term": {"var": 0} })"), "<0, [<1, []>]>;");
  EXPECT_EQ(valuesOf("(app (var 0) 1 2)"), "0 1 2;");
}

TEST(Syntax, GoesOnWhereAValueIsUnfinishedOrIndented) {
  EXPECT_EQ(valuesOf("0\n1\n"), "0;1;");
  EXPECT_EQ(valuesOf("0 -- and\n  1\n2"), "0 1;2;");
  EXPECT_EQ(valuesOf("(0\n1)\n\\\n0"), R"(0 1;\0;)");
  EXPECT_EQ(valuesOf("  0\n  1\n"), "0;1;");
}

TEST(Syntax, ReadsFilesHoweverTheyWereSaved) {
  const std::string clean = valuesOf("\\x.x x\n<0, []>\n");
  for (const std::string& saved :
       {std::string("\xEF\xBB\xBFλx.x x\r\n\r\n<0,\t[]>"),
        std::string("-- caf\xE9\r\\x.x\u00A0x\r<0, []> -- end\x1A"),
        utf16(u"\uFEFFλx.x x\r\n<0, []>\r\n", false), utf16(u"\uFEFFλx.x x\n<0, []>", true),
        utf16(u"\uFEFF𝜆x.x x\n⟨0, []⟩", false)}) {
    EXPECT_EQ(valuesOf(saved), clean);
  }
}

TEST(Syntax, GivesThePlaceAndCauseOfAnError) {
  EXPECT_TRUE(has(errorOf("0\nλx.x y"), "f:2:6: the name 'y' is unbound"));
  EXPECT_TRUE(has(errorOf("0 (1\n2\n"), "f:1:3: this is never closed"));
  EXPECT_TRUE(has(errorOf("0 )"), "f:1:3: expected the end of the value, found ')'"));
  EXPECT_TRUE(has(errorOf(R"(\x.0)"), "f:1:4: expected a name"));
  EXPECT_TRUE(has(errorOf("let a = \\x.x b = a in b"), "f:1:14: expected ';'"));
  EXPECT_TRUE(has(errorOf("0010"), "leading zero"));
  EXPECT_TRUE(has(errorOf(std::string(30, '9')), "limit of 18 digits"));
  EXPECT_TRUE(has(errorOf("0 \xFF"), "f:1:3: expected the end of the value, found the byte 0xFF"));
  EXPECT_TRUE(has(errorOf(R"({"app":[{"var":0}]})"), "f:1:18: expected ','"));
  EXPECT_TRUE(has(errorOf("(lam 0 1)"), "f:1:1: 'lam' takes one term"));
  EXPECT_TRUE(has(errorOf(utf16(u"\uFEFF0\n1\xD800", false)), "f:2:2: broken UTF-16LE"));
  EXPECT_TRUE(has(errorOf(utf16(u"\\0", false)), "f:1:2: found the byte 0x00"));
  EXPECT_TRUE(has(errorOf(utf16(u"\\0", true)), "need a byte order mark"));
  EXPECT_TRUE(has(errorOf(std::string("\xFF\xFE\0\0"
                                      "0\0\0\0"
                                      "\0\0\x11\0",
                                      12)),
                  "f:1:2: broken UTF-32LE"));
  EXPECT_TRUE(has(thrown<ParseError>([] { parseTerm("0", {.indexBase = 1}); }), "no index 0"));
  EXPECT_TRUE(has(thrown<ParseError>([] { parseTerm("00101", {Notation::Blc}); }),
                  "1:5: bits are left over"));
  EXPECT_TRUE(has(thrown<ParseError>([] { parseTerm("[]"); }), "found an environment"));
}

TEST(Dot, PointsAtBindersAndEntriesAndGreysTheUnused) {
  const std::string drawing = toDot(parseClosure(R"(<\0 2, [<0, []>, <\0, []>]>)"));
  EXPECT_TRUE(has(drawing, R"(n1 [label="entry 0\nunused")"));
  EXPECT_TRUE(has(drawing, R"(n2 [label="entry 1")"));
  EXPECT_TRUE(has(drawing, "n5 -> n3 [style=dashed"));
  EXPECT_TRUE(has(drawing, "n6 -> n2 [style=dashed"));
}

}  // namespace closurecheck
