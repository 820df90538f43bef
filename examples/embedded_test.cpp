// Checks the Lua VM that is linked into this program.

#include <closurecheck/gtest.h>

#include <lua.hpp>

namespace cc = closurecheck;

namespace {

int print(lua_State* lua) {
  auto& output = *static_cast<std::string*>(lua_touserdata(lua, lua_upvalueindex(1)));
  output.append(luaL_tolstring(lua, 1, nullptr)).append("\n");
  return 0;
}

std::string runLua(const std::string& source) {
  const std::unique_ptr<lua_State, decltype(&lua_close)> lua(luaL_newstate(), lua_close);
  std::string output;
  luaL_openlibs(lua.get());
  lua_pushlightuserdata(lua.get(), &output);
  lua_pushcclosure(lua.get(), print, 1);
  lua_setglobal(lua.get(), "print");
  if (luaL_dostring(lua.get(), source.c_str()))
    throw std::runtime_error(luaL_tolstring(lua.get(), -1, nullptr));
  return output;
}

/// Lua with a fault, which is planted by changing the source.
auto replacing(const std::string& old, const std::string& replacement) {
  return [=](std::string source) {
    for (std::size_t at = 0; (at = source.find(old, at)) != std::string::npos;
         at += replacement.size())
      source.replace(at, old.size(), replacement);
    return runLua(source);
  };
}

}  // namespace

TEST(EmbeddedLua, GetsClosuresAndProgramsRight) {
  EXPECT_TRUE(cc::checkEmbedded(runLua, cc::Dialect::load("lua"), {.tests = 300}));
}

// With this fault Lua may loop.
TEST(EmbeddedLua, MustKeepTheVariablesOfEachCall) {
  for (const cc::Cases cases : {cc::Cases::Closures, cc::Cases::Programs}) {
    const cc::Report report = cc::checkEmbedded(
        replacing("local a = ", "a = "), cc::Dialect::load("lua"),
        {.certify = 0, .timeout = 0.2, .maxDepth = 32, .shrinkTime = 2, .cases = cases});
    EXPECT_NE(report.counterexample.value().program.value().text.find("local a = "),
              std::string::npos);
  }
}

TEST(EmbeddedLua, MayCrashInAChildProcess) {
  const auto crashing = [](const std::string& source) {
    if (source.find("break") != std::string::npos) std::abort();
    return runLua(source);
  };
  const cc::Report report =
      cc::checkEmbedded(crashing, cc::Dialect::load("lua"), {.cases = cc::Cases::Programs});
  EXPECT_EQ(report.counterexample.value().kind, cc::FailureKind::Crash);
  EXPECT_LE(report.counterexample->size(), 8);
}
