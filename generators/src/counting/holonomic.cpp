// With w = 1 − z, plain terms satisfy z w L² − w² L + z = 0. Let A = √(1 − 4L) and B = L A. Then
//
//   closures      2 C = 1 − A
//   environments  2 z E = w (w (1 − A) − z L + z B)
//
// and L, A and B satisfy linear differential equations with polynomial coefficients, found by
// differentiating and putting w² L − z for z w L². Each is a recurrence on the coefficients.

#include <algorithm>
#include <array>
#include <vector>

#include "tables.h"

namespace closurecheck::detail {
namespace {

/// Coefficients, from the constant one up.
struct Polynomial {
  std::vector<long> terms;

  long operator[](std::size_t power) const { return power < terms.size() ? terms[power] : 0; }
};

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  Polynomial sum{std::vector<long>(std::max(a.terms.size(), b.terms.size()))};
  for (std::size_t i = 0; i < sum.terms.size(); ++i) sum.terms[i] = a[i] + b[i];
  return sum;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  Polynomial product{std::vector<long>(a.terms.size() + b.terms.size() - 1)};
  for (std::size_t i = 0; i < a.terms.size(); ++i) {
    for (std::size_t j = 0; j < b.terms.size(); ++j) product.terms[i + j] += a[i] * b[j];
  }
  return product;
}

Polynomial operator*(long factor, const Polynomial& a) { return Polynomial{{factor}} * a; }
Polynomial operator-(const Polynomial& a, const Polynomial& b) { return a + -1 * b; }

/// The latest coefficients of a series; those before the first are 0.
class Window {
 public:
  static constexpr Size length = 16;

  mpz_class& operator[](Size n) { return recent_[n % length]; }
  const mpz_class& operator[](Size n) const { return recent_[n % length]; }

 private:
  std::array<mpz_class, length> recent_;
};

void addMultiple(mpz_class& sum, const mpz_class& number, long factor) {
  if (factor > 0) mpz_addmul_ui(sum.get_mpz_t(), number.get_mpz_t(), factor);
  if (factor < 0) mpz_submul_ui(sum.get_mpz_t(), number.get_mpz_t(), -factor);
}

/// Adds the coefficient of z^n in `factor` × `series`.
void addProduct(mpz_class& sum, const Polynomial& factor, const Window& series, Size n) {
  for (Size k = 0; k < factor.terms.size() && k <= n; ++k)
    addMultiple(sum, series[n - k], factor[k]);
}

/// `lead` F' = `own` F + others, where `lead` has no constant term.
struct Equation {
  Polynomial lead;
  Polynomial own;

  /// Finds F's coefficient n. `sum` holds that of the others, and is left at 0.
  void solve(Window& series, Size n, mpz_class& sum) const {
    const auto factor = [&](Size k) { return own[k] - lead[k + 1] * static_cast<long>(n - k); };
    for (Size k = 1; k < Window::length && k <= n; ++k) addMultiple(sum, series[n - k], factor(k));
    mpz_divexact(series[n].get_mpz_t(), sum.get_mpz_t(), mpz_class(-factor(0)).get_mpz_t());
    sum = 0;
  }
};

class PlainSeries {
 public:
  explicit PlainSeries(ValueKind kind) : kind_(kind) { a_[0] = 1; }

  /// Computes the coefficients n, for n = 1, 2, ... in turn.
  void advance(Size n) {
    sum_ = u_[n];
    termEquation_.solve(l_, n, sum_);
    if (kind_ == ValueKind::Term) return;
    addProduct(sum_, bInA_, b_, n);
    aEquation_.solve(a_, n, sum_);
    addProduct(sum_, aInB_, a_, n);
    bEquation_.solve(b_, n, sum_);
  }

  /// Needs the coefficients up to n + 1.
  mpz_class count(Size n) const {
    if (kind_ == ValueKind::Term) return l_[n];
    if (kind_ == ValueKind::Closure) return n == 0 ? mpz_class(0) : -a_[n] / 2;
    mpz_class twice = (w_ * w_)[n + 1];
    addProduct(twice, -1 * w_ * w_, a_, n + 1);
    addProduct(twice, -1 * w_, l_, n);
    addProduct(twice, w_, b_, n);
    return twice / 2;
  }

 private:
  ValueKind kind_;
  Polynomial z_{{0, 1}};
  Polynomial w_{{1, -1}};
  // P L' = U + V L
  Polynomial p_ = z_ * w_ * (w_ * w_ * w_ - 4 * z_ * z_);
  Polynomial u_ = z_ * w_ * Polynomial{{2, 1}};
  Polynomial v_ = -1 * (w_ * w_ * w_ + 2 * z_ * z_ * z_);
  // P Q L' / (1 − 4L) = X + z w Y L
  Polynomial q_ = z_ * w_ - 4 * w_ * w_ + 16 * z_;
  Polynomial x_ = u_ * (z_ * w_ - 4 * w_ * w_) - 4 * z_ * v_;
  Polynomial y_ = 4 * u_ + v_;
  Equation termEquation_{p_, v_};
  Equation aEquation_{p_ * q_, -2 * x_};
  Polynomial bInA_ = -2 * z_ * w_ * y_;
  Equation bEquation_{p_ * q_, q_* v_ - 2 * x_ - 2 * w_* w_* y_};
  Polynomial aInB_ = q_ * u_ + 2 * z_ * y_;
  Window l_;
  Window a_;
  Window b_;
  mpz_class sum_;
};

}  // namespace

void forEachPlainCount(ValueKind kind, Size smallest, Size largest,
                       const std::function<void(Size, const mpz_class&)>& visit,
                       const Progress& progress) {
  PlainSeries series(kind);
  for (Size n = 0; n <= largest; ++n) {
    // Some sixty numbers grow by less than a byte a step, and may all move at once.
    if (n % 1024 == 0) requireHeadroom(Window::length * n);
    series.advance(n + 1);
    if (n >= smallest) visit(n, series.count(n));
    if (progress && n % 1024 == 1023) {
      progress(static_cast<double>(n * n) / static_cast<double>(largest * largest));
    }
  }
}

}  // namespace closurecheck::detail
