#include <thread>

#include "closurecheck/detail/runners/diagnostics.h"
#include "closurecheck/detail/runners/evaluator.h"
#include "closurecheck/detail/runners/parallel.h"
#include "closurecheck/detail/text.h"
#include "inquiry.h"
#include "numbers/number_kind.h"

namespace closurecheck::detail {
namespace {

/// Every strategy gives each the same answer, which is no part of the case. A machine may have a
/// fault on one.
constexpr std::array openers{R"((\\\0 1 (1 2)) (\0))", R"((\\\1 (0 2) 0) (\\1))"};

/// Its literals are unlike the numbers of a banner or a prompt.
constexpr const char* openerOfNumbers = R"((\\\(\2) 2) 23 47 61)";

/// A quiet evaluator that does not exit is taken to have finished.
constexpr Seconds longQuiet{0.7};
/// One that says this much answers the end of its input for ever, and has finished too.
constexpr std::size_t mostOutputKept = 20'000;
constexpr unsigned mostAtOnce = 8;
constexpr std::ptrdiff_t likelyDialects = 30;
constexpr double secondsForRareDialects = 8;

struct Visit {
  Guess guess;
  std::string sent = {};
  std::string expected = {};
  std::string output = {};
  std::string errors = {};
  Seconds taken{};
  bool hasFinished = false;
  std::vector<Sighting> sightings = {};
};

class Contact {
 public:
  explicit Contact(const Inquiry& inquiry) : inquiry_(inquiry), timeout_(inquiry.startTimeout) {}

  std::optional<Guess> make() {
    std::vector<Guess> own = guessesInOwnSyntax();
    if (inquiry_.notation) {
      std::erase_if(own, [&](const Guess& guess) {
        return inquiry_.planOf(guess).format.cases.notation != *inquiry_.notation;
      });
    }
    if (inquiry_.favourite) own.insert(own.begin(), *inquiry_.favourite);
    std::vector<Guess> rare = inquiry_.triesDialects ? guessesInDialect() : std::vector<Guess>();
    // Each try costs a start, so the likely dialects come before the second case.
    const auto firstRare =
        rare.begin() + std::min<std::ptrdiff_t>(likelyDialects, std::ssize(rare));
    own.insert(own.end(), rare.begin(), firstRare);
    rare.erase(rare.begin(), firstRare);
    for (const char* opener : openers) {
      if (auto found = search(own, opener, inquiry_.deadline)) return found;
      if (nearMiss) break;
      if (opener != openers.front()) continue;
      if (auto found = search(guessesAfterFirstRound(own), opener, inquiry_.deadline)) return found;
    }
    return search(rare, openers.front(), Deadline(secondsForRareDialects));
  }

  std::optional<NearMiss> nearMiss;
  std::string nearestTry;

 private:
  /// How near a try came, which is worth more the later it is in this list.
  enum class Promise { None, Silence, Complaint, Words, Brackets, OneRightAnswer };

  /// Those that its help suggests, and then numbers, for which not every machine gives a reason.
  std::vector<Guess> guessesAfterFirstRound(std::vector<Guess> tried) const {
    if (!inquiry_.triesDialects) return guessesForNumbers(tried);
    std::vector<Guess> guesses = guessesFromHelp(firstWords_);
    tried.insert(tried.end(), guesses.begin(), guesses.end());
    for (const std::vector<Guess>& more : {guessesForNumbers(tried), guessesOfLanguages()})
      guesses.insert(guesses.end(), more.begin(), more.end());
    return guesses;
  }

  /// Whether it has understood a case for terms, and says only that the answer is a function.
  bool hidesFunction(const Visit& visit) const {
    const std::string remark = lastRemarkIn(visit.output);
    return visit.sightings.empty() && !inquiry_.planOf(visit.guess).arithmetic &&
           promiseOf(visit, remark, false) != Promise::Complaint && showsFunction(remark) &&
           remark.find(visit.sent) == remark.npos && remark.find('\\') == remark.npos &&
           remark.find("λ") == remark.npos;
  }

  void noteTry(Promise promise, const std::string& account) {
    if (promise <= promise_ || account.empty()) return;
    promise_ = promise;
    nearestTry = account;
  }

  Promise promiseOf(const Visit& visit, const std::string& remark, bool isUsual) const {
    // Where it was quick to refuse the first case, one that keeps it busy has been understood.
    if (finishes_ && !visit.hasFinished) return Promise::Words;
    if (isUsual) return Promise::Silence;
    constexpr std::size_t longestPrompt = 6;
    constexpr std::array complaints{"xpected", "nvalid", "nknown", "yntax", "arse"};
    const auto occurs = [&](const std::string& part) { return remark.find(part) != remark.npos; };
    if (!lineNamingError(remark).empty() ||
        std::any_of(complaints.begin(), complaints.end(), occurs))
      return Promise::Complaint;
    if (remark.size() <= longestPrompt || occurs(visit.sent) || visit.sent.starts_with(remark))
      return Promise::Silence;
    return remark.find_first_of("([{") == remark.npos ? Promise::Words : Promise::Brackets;
  }

  std::optional<Guess> search(const std::vector<Guess>& guesses, const char* opener,
                              const Deadline& deadline) {
    for (std::size_t next = 0; next < guesses.size() && !deadline.hasPassed();) {
      std::vector<Visit> visits;
      for (; visits.size() < width_ && next < guesses.size(); ++next)
        visits.push_back({guesses[next]});
      inParallel(static_cast<unsigned>(visits.size()),
                 [&](unsigned job) { send(visits[job], opener); });
      if (!std::exchange(isTimed_, true)) learnPace(visits[0]);
      for (const Visit& visit : visits) {
        tell(visit);
        for (const Sighting& seen : visit.sightings) {
          if (auto guess = settle(visit, seen)) return guess;
        }
        if (!hidesFunction(visit)) continue;
        if (auto guess = search(guessesForNumbers({visit.guess}), opener, deadline)) return guess;
      }
    }
    return std::nullopt;
  }

  /// The first visit shows how long the others may take, and how many can share the cores.
  void learnPace(const Visit& first) {
    constexpr double margin = 4;
    constexpr Seconds forSilentOne{2};
    firstWords_ = withoutColours(first.output + "\n" + first.errors.substr(0, mostOutputKept));
    const unsigned cores = std::clamp(std::thread::hardware_concurrency(), 1U, mostAtOnce);
    finishes_ = first.hasFinished;
    if (finishes_) {
      width_ = cores;
      timeout_ = Seconds(1) + margin * first.taken;
      return;
    }
    // Processes that only wait need no core, but those that start at once slow each other.
    width_ = mostAtOnce;
    const Seconds start = first.output.empty() ? Seconds(0) : first.taken - longQuiet;
    timeout_ =
        std::max(std::min(first.taken, forSilentOne), 2 * start * width_ / cores) + longQuiet;
  }

  /// Sends the opener to a process of its own, and closes its input, which any evaluator takes.
  void send(Visit& visit, const char* opener) const {
    const std::unique_ptr<ClosureKind> kind =
        kindOf(inquiry_.planOf(withSimplestNames(visit.guess)));
    const ClosurePlan& plan = kind->plan();
    const Trial trial =
        kind->expect(kind->smallCase(plan.arithmetic ? openerOfNumbers : opener, 0));
    visit.sent = kind->write(*trial.asked);
    visit.expected = kind->expectedText(trial);
    const auto sightingsIn = [&](std::string_view said) {
      said = said.substr(0, mostOutputKept);
      return plan.arithmetic ? sightingsOf(numberOf(*trial.expected).number, said, visit.sent)
                             : sightingsOf(expectedOf(trial).reduction.term, said, visit.sent,
                                           plan.format.cases);
    };

    const Evaluator evaluator(plan.command, plan.dialect);
    const Deadline start;
    Conversation talk(evaluator.launcherFor({visit.sent}, 0), plan.settings.hooks.stopIfCancelled);
    if (!plan.dialect || plan.dialect->delivery == Delivery::Line) talk.send(visit.sent + "\n");
    talk.closeInput();
    visit.hasFinished = listenOut(talk, timeout_) == Conversation::WaitResult::End ||
                        talk.output().size() > mostOutputKept;
    visit.taken = Seconds(start.elapsed());
    visit.output = talk.output().substr(0, mostOutputKept);
    visit.errors = talk.standardError();
    visit.sightings = sightingsIn(visit.output);
    if (!visit.sightings.empty() || !inquiry_.triesDialects ||
        visit.guess.keys.contains("answer.stderr") || sightingsIn(visit.errors).empty())
      return;
    visit.guess = asDialect(visit.guess, plan).with(DraftKeys{{"answer.stderr", true}});
    send(visit, opener);
  }

  static Conversation::WaitResult listenOut(Conversation& talk, Seconds timeout) {
    Deadline quiet;
    std::size_t heard = 0;
    return talk.listenUntil(timeout, [&] {
      if (talk.output().size() != heard) quiet = Deadline(longQuiet.count());
      heard = talk.output().size();
      return heard > mostOutputKept || quiet.hasPassed();
    });
  }

  /// Its last words, and if it can, none of those that `usual` holds.
  static std::string remarkOf(const Visit& visit, std::string_view usual) {
    if (!visit.sightings.empty()) return visit.sightings[0].text();
    // A line that is not ended is mostly a prompt.
    const bool onlyPrompted =
        trimmed(visit.output).empty() || visit.output.find('\n') == std::string::npos;
    const std::string& said =
        onlyPrompted && !trimmed(visit.errors).empty() ? visit.errors : visit.output;
    return lastRemarkIn(std::string_view(said).substr(0, mostOutputKept), usual);
  }

  void tell(const Visit& visit) {
    constexpr std::size_t widest = 70;
    constexpr std::size_t widestMiss = 200;
    constexpr std::size_t mostTold = 18;
    const bool isRight = !visit.sightings.empty();
    // What it said of the first case too is a banner or its usage, and no answer to either.
    const std::string_view usual = told_ == 0 ? std::string_view() : firstWords_;
    const std::string remark = remarkOf(visit, usual);
    const bool isUsual = usual.find(remark) != usual.npos;
    if (isUsual && told_ == 1) promise_ = std::min(promise_, Promise::Silence);
    const std::string shown = remark.empty() ? "nothing" : remark;
    noteTry(promiseOf(visit, remark, isUsual), "sent " + visit.sent + ", which is " +
                                                   visit.expected + ", and it said " +
                                                   cut(shown, widestMiss));
    if (++told_ == mostTold + 1 && !isRight) inquiry_.say("trying further syntaxes");
    if (told_ > mostTold && !isRight) return;
    inquiry_.say("sent " + cut(visit.sent, widest) +
                 (isRight ? ", and it rightly said " : ", and it said ") + cut(shown, widest));
  }

  /// What it writes while its input is open and empty.
  std::string bannerOf(const Visit& visit) const {
    if (visit.guess.keys.contains("send")) return "";
    const ClosurePlan plan = inquiry_.planOf({});
    Conversation talk(commandLauncher(plan.command, {}, visit.guess.keys.contains("answer.stderr")),
                      plan.settings.hooks.stopIfCancelled);
    constexpr Seconds margin{0.2};
    talk.listenUntil(std::min(2 * visit.taken, timeout_) + margin,
                     [&] { return talk.output().size() > mostOutputKept; });
    return talk.output();
  }

  /// Adds those to the guess if they make it fit.
  Grade gradeWithDefinitions(Guess& guess) const {
    Grade plain = gradeOnSimpleCases(inquiry_, guess, timeout_.count());
    if (plain.share == Grade::AllButOne || !plain.hasAnswers) return plain;
    const std::optional<Guess> defining = withDefinitions(inquiry_, guess, timeout_.count());
    if (!defining) return plain;
    Grade defined = gradeOnSimpleCases(inquiry_, *defining, timeout_.count());
    if (defined.share != Grade::AllButOne) return plain;
    inquiry_.say("it prints names for terms that it knows");
    guess = *defining;
    return defined;
  }

  /// The sighting may have been luck, so each reading of it is put to further cases.
  std::optional<Guess> settle(const Visit& visit, const Sighting& seen) {
    std::vector<Guess> readings;
    if (seen.isPlain() && visit.guess.keys.empty()) {
      const Syntax own = inquiry_.planOf(visit.guess).format.cases;
      readings.push_back(seen.syntax.value_or(own) == own
                             ? visit.guess
                             : visit.guess.with(Setting{"--answer-syntax", name(*seen.syntax)}));
    } else {
      const bool takesClosures = inquiry_.planOf(visit.guess).format.input == Input::Closure;
      const Guess base = visit.guess.without("--input");
      for (const DraftKeys& place : placesOf(seen, visit.sent, bannerOf(visit), visit.errors))
        readings.push_back(
            (takesClosures ? base.with(Setting{"--input", "closure"}) : base).with(place));
    }
    for (const bool isOneShot : {false, true}) {
      for (const Guess& reading : readings) {
        Guess tried = isOneShot ? reading.with(Setting{"--one-shot"}) : reading;
        const Grade grade = gradeWithDefinitions(tried);
        if (grade.share == Grade::AllButOne) return tried;
        noteTry(Promise::OneRightAnswer, grade.firstMiss);
        if (grade.share == Grade::Most && !nearMiss) nearMiss = {tried, grade.firstMiss};
      }
    }
    return std::nullopt;
  }

  const Inquiry& inquiry_;
  Seconds timeout_;
  std::string firstWords_;
  Promise promise_ = Promise::None;
  bool isTimed_ = false;
  bool finishes_ = false;
  unsigned width_ = 1;
  std::size_t told_ = 0;
};

}  // namespace

FirstContact firstContact(const Inquiry& inquiry) {
  Contact contact(inquiry);
  std::optional<Guess> fit = contact.make();
  return {std::move(fit), std::move(contact.nearMiss), std::move(contact.nearestTry)};
}

}  // namespace closurecheck::detail
