#pragma once

// How each type of option is read, written, and written as C++.

#include <array>
#include <cctype>
#include <charconv>
#include <functional>
#include <string>

#include "closurecheck/detail/option_table.h"

namespace closurecheck::detail {

template <class Type>
struct Format {
  std::string valueName;
  std::function<Type(const std::string& flag, const std::string& text)> read;
  std::function<std::string(const Type&)> write;
  std::function<std::string(const std::string&)> code = [](const std::string& text) {
    return text;
  };
};

namespace formats {

/// `beta-eta` gives `BetaEta`.
inline std::string enumeratorOf(const std::string& text) {
  std::string enumerator;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool startsWord = i == 0 || text[i - 1] == '-';
    if (text[i] != '-')
      enumerator += startsWord ? static_cast<char>(std::toupper(text[i])) : text[i];
  }
  return enumerator;
}

template <class Enum, std::size_t Count>
Format<Enum> choice(const std::string& type, const std::array<Enum, Count>& all) {
  const std::vector<std::string> names = namesOf(all);
  return {
      joined(names, "|"),
      [=](const std::string& flag, const std::string& text) {
        return all.at(readChoice(flag, text, names));
      },
      [](Enum value) { return std::string(name(value)); },
      [=](const std::string& text) { return "closurecheck::" + type + "::" + enumeratorOf(text); }};
}

inline Format<Strategy> strategy() {
  static constexpr std::array enumerators{"Normal",      "Head",        "WeakHead",
                                          "CallByValue", "Applicative", "StrongCallByValue"};
  static_assert(enumerators.size() == allStrategies.size());
  Format<Strategy> format = choice("Strategy", allStrategies);
  format.code = [](const std::string& text) {
    return std::string("closurecheck::Strategy::") +
           enumerators.at(readChoice("", text, namesOf(allStrategies)));
  };
  return format;
}

inline Format<std::uint64_t> whole(const std::string& valueName = "N") {
  return {valueName, readWholeNumber, [](std::uint64_t number) { return std::to_string(number); }};
}

inline Format<unsigned> jobs() {
  return {"N", readJobs, [](unsigned number) { return std::to_string(number); }};
}

inline Format<double> seconds() {
  return {"SECONDS", readNumber, [](double number) {
            std::array<char, 32> digits{};
            return std::string(
                digits.data(),
                std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
          }};
}

inline Format<Syntax> syntax() {
  return {"SYNTAX", readSyntax, [](Syntax value) { return name(value); },
          [](const std::string& text) { return "*closurecheck::syntaxNamed(\"" + text + "\")"; }};
}

inline Format<Scope> openScope() {
  return {"M",
          [](const std::string& flag, const std::string& text) {
            return Scope::open(readWholeNumber(flag, text));
          },
          [](Scope scope) { return std::to_string(scope.bound()); },
          [](const std::string& text) { return "closurecheck::Scope::open(" + text + ")"; }};
}

inline Format<Scope> scopeSwitch(Scope scope, const std::string& code) {
  return {"", [=](const std::string&, const std::string&) { return scope; },
          [](Scope) { return ""; }, [=](const std::string&) { return code; }};
}

inline Format<Shard> shard() {
  return {"I/N", readShard,
          [](Shard part) { return std::to_string(part.index) + "/" + std::to_string(part.count); },
          [](std::string text) { return "{" + text.replace(text.find('/'), 1, ", ") + "}"; }};
}

inline Format<std::string> text(const std::string& valueName) {
  return {valueName, [](const std::string&, const std::string& given) { return given; },
          [](const std::string& given) { return given; },
          [](const std::string& given) { return "R\"case(" + given + ")case\""; }};
}

inline Format<Dialect> dialect() {
  return {"NAME|FILE",
          [](const std::string&, const std::string& given) { return Dialect::load(given); },
          [](const Dialect& loaded) { return loaded.name(); },
          [](const std::string& given) {
            return "closurecheck::Dialect::load(R\"case(" + given + ")case\")";
          }};
}

inline Format<programs::Features> features() {
  return {"FEATURE,...", readFeatures, [](programs::Features value) { return name(value); },
          [](const std::string& text) {
            std::vector<std::string> each;
            for (const programs::Feature feature : programs::allFeatures) {
              if (readFeatures("", text).has(feature))
                each.push_back("closurecheck::programs::Feature::" +
                               enumeratorOf(std::string(name(feature))));
            }
            return "{" + joined(each, ", ") + "}";
          }};
}

inline Format<bool> onOff() {
  return {"", [](const std::string&, const std::string&) { return true; },
          [](bool isOn) { return isOn ? "" : "off"; }, [](const std::string&) { return "true"; }};
}

}  // namespace formats
}  // namespace closurecheck::detail
