#include <closurecheck/gtest.h>

#include "my_vm.h"

namespace cc = closurecheck;

namespace {

using cc::programs::Feature;
const cc::ProgramOptions myLanguage{.without = {Feature::Loops, Feature::Recursion, Feature::Return,
                                                Feature::Exceptions, Feature::Data, Feature::Rest,
                                                Feature::Defaults}};

auto myVm(const cc::Program& program) { return my_vm::Machine().run(my_vm::load(program)); }

TEST(MyVm, AgreesWithTheInterpreter) {
  EXPECT_TRUE(cc::agreesWithInterpreter(myVm, {.programs = myLanguage}));
}

RC_GTEST_PROP(MyVm, EmitsWhatTheInterpreterDoes, ()) {
  const cc::Program program = *cc::gen::program(myLanguage);
  RC_ASSERT(myVm(program) == cc::interpret(program));
}

}  // namespace
