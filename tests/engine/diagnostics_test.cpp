// What runtimes, shells and wrappers write to standard error.

#include "closurecheck/detail/runners/diagnostics.h"

#include <gtest/gtest.h>

namespace closurecheck::detail {

TEST(Diagnostics, TheComplaintIsTheLineThatNamesTheError) {
  for (const auto& [text, complaint] : std::vector<std::pair<std::string, std::string>>{
           {"lua: m.lua:3: bad upvalue index\nstack traceback:\n\t[C]: in ?\n",
            "lua: m.lua:3: bad upvalue index"},
           {"Traceback (most recent call last):\n  File \"m.py\"\n    raise Full\nFull\n", "Full"},
           {"throw new Error(x)\n^\n\nRangeError: deep\n    at f (m.js:1)\n\nNode.js v20.1.0\n",
            "RangeError: deep"},
           {"thread 'main' panicked at m.rs:3:5:\nno such slot\nnote: run with "
            "`RUST_BACKTRACE=1`\n",
            "no such slot"},
           {"terminate called after throwing an instance of 'X'\n  what():  full\n",
            "what():  full"},
           {"fatal error: stack overflow\n\ngoroutine 1:\nruntime.fatalthrow(0x1)\n\t/p.go:1\n",
            "fatal error: stack overflow"},
           {"\tat frame 1\n", ""}}) {
    EXPECT_EQ(complaintIn(text), complaint);
  }
}

TEST(Diagnostics, TheGistTellsErrorsApartAndNotPlaces) {
  EXPECT_EQ(gistOf("lua: cases1.lua:12: too many C levels"),
            gistOf("lua: cases22.lua:7: too many C levels"));
  EXPECT_NE(gistOf("lua: cases1.lua:12: too many C levels"),
            gistOf("lua: cases1.lua:12: bad upvalue index"));
  EXPECT_NE(gistOf("Exception in thread \"main\" java.lang.StackOverflowError"),
            gistOf("Exception in thread \"main\" java.lang.NullPointerException"));
}

TEST(Diagnostics, OnlyTheMachinesOwnWordsNameALimit) {
  for (const char* words : {"SyntaxError: too much recursion", "java.lang.StackOverflowError",
                            "function at line 1 has more than 60 upvalues"})
    EXPECT_TRUE(namesLimit(words)) << words;
  for (const char* words : {"bad upvalue index", "/tmp/overflow/m.lua:1: bad delimiter"})
    EXPECT_FALSE(namesLimit(words)) << words;
  EXPECT_TRUE(claimsBound("the table of locals is full") && claimsBound("MemoryError"));
  EXPECT_FALSE(claimsBound("ASSERT: limit exceeded") || claimsBound("slot out of range"));
  EXPECT_TRUE(namesMisreading("unexpected end of input") && !namesMisreading("unexpected opcode"));
  EXPECT_TRUE(namesLimitOfFile("Too many constants in one chunk."));
  EXPECT_FALSE(namesLimitOfFile("OSError: Too many open files"));
}

TEST(Diagnostics, ADefectIsToldFromALogAndFromQuotedSource) {
  for (const char* line : {"vm.c:88: run: Assertion `sp >= base' failed.", "AssertionError",
                           "thread 'main' panicked at m.rs:3:5:", "free(): invalid pointer"})
    EXPECT_EQ(linesNamingDefects(std::string("starting\n") + line + "\ndone\n"),
              std::vector<std::string>{line});
  for (const char* text : {"built with assertions\n", "    raise AssertionError\nEOFError\n",
                           "WARN: index out of range is left as it is\n", "0 errors\n",
                           "type check failed, deoptimising\n", "null pointer checks are on\n"})
    EXPECT_TRUE(linesNamingDefects(text).empty()) << text;
}

TEST(Diagnostics, AParentsNoticeOfASignalIsSeen) {
  for (const char* text :
       {"Segmentation fault\n", "Aborted\n", "run.sh: line 2:  71 Killed                  ./m\n",
        "make: *** [Makefile:2: run] Bus error\n", "signal: segmentation fault (core dumped)\n",
        "error: process didn't exit successfully: `m` (signal: 11, SIGSEGV: invalid memory)\n",
        "CalledProcessError: Command 'm' died with <Signals.SIGABRT: 6>.\n"})
    EXPECT_FALSE(noticeOfSignal(text).empty()) << text;
  for (const char* text : {"Aborted!\n", "installing a handler for SIGSEGV\n", "3 cells killed\n",
                           "SIGSEGV trap installed\n", "using SIGSEGV for bounds checks\n",
                           "segmentation fault handler ready\n"})
    EXPECT_EQ(noticeOfSignal(text), "") << text;
}

}  // namespace closurecheck::detail
