#include <fmt/format.h>

#include <sstream>

#include "closurecheck/detail/option_table.h"
#include "usage.h"

namespace closurecheck::cli {
namespace {

constexpr const char* opening = R"(.TH CLOSURECHECK 1 "{}" "closurecheck {}" "User Commands"
.nh
.ad l
.SH NAME
closurecheck \- test evaluators of the lambda calculus against a reference
.SH SYNOPSIS
.B closurecheck
.I SUBCOMMAND
.RI [ OPTION ...]
.RB [ \-\-
.IR "COMMAND ARG" ...]
.SH DESCRIPTION
.B closurecheck check
sends generated terms, closures or programs to an evaluator,
compares each answer with naive beta-reduction or a plain interpreter,
and shrinks a failure to the smallest case that it can find.
A closure is a term together with the values of its free variables.
Unless another syntax is asked for, variables are de Bruijn indices:
0 stands for the nearest lambda, which is written as a backslash.
.PP
If you do not know which options fit your evaluator, start with
.BR "closurecheck detect" .
.SH SUBCOMMANDS
)";

constexpr const char* closing = R"(.SH EXIT STATUS
.TP
.B 0
The work is done, or the check passed within any limits that it names.
.TP
.B 1
The check found a counterexample.
.TP
.B 2
The usage or the input is bad, or closurecheck had trouble of its own.
.TP
.B 3
There is no verdict, or the case to shrink does not fail.
.SH ENVIRONMENT
.TP
.B NO_COLOR
When it is set, the verdict is not coloured.
.TP
.B RC_PARAMS
RapidCheck's parameters.
Its
.B seed
and
.B max_success
are the defaults of
.B \-\-seed
and
.BR \-\-tests .
.TP
.B TMPDIR
The folder in which a dialect writes its programs.
.SH SEE ALSO
The full manual and the examples are installed in
.IR share/doc/closurecheck ,
under the same prefix as this page.
)";

std::string roff(const std::string& text) {
  std::string written = "\\&";
  for (const char character : text) {
    switch (character) {
      case '\\': written += "\\e"; break;
      case '-': written += "\\-"; break;
      case '\'': written += "\\(aq"; break;
      case '`': written += "\\(ga"; break;
      case '|': written += "|\\:"; break;
      default: written += character;
    }
  }
  return written;
}

std::string section(const SubcommandUsage& subcommand) {
  std::string text = fmt::format(".SS {}\n{}.\n", subcommand.name, roff(subcommand.purpose));
  for (const OptionUsage& option : subcommand.options) {
    text +=
        fmt::format(".TP\n\\fB{}\\fR{}\\fI{}\\fR\n{}\n", roff(detail::joined(option.flags, ", ")),
                    option.flags.empty() ? "" : " ", roff(option.valueName), roff(option.help));
  }
  text += ".PP\nExamples:\n.PP\n.nf\n";
  std::istringstream examples(subcommand.examples);
  for (std::string line; std::getline(examples, line);) text += roff(line) + "\n";
  return text + ".fi\n";
}

}  // namespace

std::string manualPage(const Usage& usage) {
  std::string page = fmt::format(opening, CLOSURECHECK_DATE, usage.version);
  for (const SubcommandUsage& subcommand : usage.subcommands) page += section(subcommand);
  return page + closing;
}

}  // namespace closurecheck::cli
