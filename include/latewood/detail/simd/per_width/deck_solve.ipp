/// \file
/// The forces on the joists under a continuous beam, for one floor or for many at once.
///
/// The unknowns are the beam's moments m over the joists. With c the joists' compliances, f the
/// forces on the deck, Δ second differences and M the tridiagonal (1, 4, 1), the three-moment
/// equation is (M/6D + Δ c Δᵀ) m = Δ c f, and the joists carry f − Δᵀm. The matrix has five
/// diagonals and is positive definite, so LDLᵀ needs no pivoting, and every floor takes the same
/// steps. A repeating deck has moments over its two outer joists too. They border the same matrix.

namespace latewood::detail::simd::LATEWOOD_WIDTH {

/// Solves `Width` floors at a time, which is 1 or `lanes`.
template <std::size_t Width, bool Repeats>
class deck_solver {
public:
    explicit deck_solver(const deck_problem& problem)
        : problem_(problem), count_(problem.pattern.size()),
          work_(count_ * columns * Width + (Repeats ? 2 * count_ : 0)) {
        if constexpr (Repeats) {
            // The forces that go with a unit moment over the first joist, and over the last.
            double* const edge = &work_[count_ * columns * Width];
            for (std::size_t side = 0; side < 2; ++side) {
                const std::size_t joist = side * (count_ - 1);
                edge[side * count_ + (joist + count_ - 1) % count_] += 1;
                edge[side * count_ + joist] -= 2;
                edge[side * count_ + (joist + 1) % count_] += 1;
            }
            first_edge_ = edge;
            last_edge_ = edge + count_;
        }
    }

    void solve_all() {
        for (std::size_t floor = 0; floor < problem_.loads.size(); floor += Width) {
            solve(floor);
        }
    }

private:
    static auto zero() {
        if constexpr (Width == 1) {
            return 0.0;
        } else {
            return pack{};
        }
    }
    using number = decltype(zero());

    /// A joist counts as at least this stiff, beside the deck or the stiffest joist. So a broken
    /// one needs no other equations. That error and the rounding that it causes are then about
    /// equal.
    static constexpr double least_joist = 1e-8;
    /// A deck that is softer than this, beside the joists, shares nothing that `double` could show.
    static constexpr double least_deck = 1e-30;
    /// A rigid repeating deck leaves a constant moment open, which moves no force. Its pivot is
    /// then rounding alone, which is less than this part of the compliances' sum.
    static constexpr double least_pivot = 1e-14;

    /// What is kept for each joist: its compliance, a row of the factors, and three right sides.
    enum column : std::size_t { compliance, lower1, lower2, own, first, last, columns };

    LATEWOOD_INLINE static number get(const double* from) {
        number x;
        std::memcpy(&x, from, sizeof x);
        return x;
    }
    LATEWOOD_INLINE static void put(double* to, number x) { std::memcpy(to, &x, sizeof x); }
    LATEWOOD_INLINE static number most(number a, number b) { return a > b ? a : b; }

    LATEWOOD_INLINE double* at(std::size_t row, column part) {
        return &work_[(row * columns + part) * Width];
    }

    /// One right side in forward substitution.
    struct substitution {
        number last = {};
        number before = {};

        LATEWOOD_INLINE number next(number right, number l1, number l2) {
            const number y = right - l2 * before - l1 * last;
            before = last;
            last = y;
            return y;
        }
    };

    /// The equations of the two outer moments, once the inner ones are eliminated.
    struct border {
        number first_first;
        number first_last;
        number last_last;
        number first_right;
        number last_right;
    };

    LATEWOOD_INLINE void solve(std::size_t floor) {
        const std::size_t stride = problem_.loads.size();
        const double* const joists = &problem_.joists[floor];
        number stiffest =
            number{} + (std::numeric_limits<double>::min)() / least_deck / least_joist;
        for (std::size_t j = 0; j < count_; ++j) {
            const number e = get(joists + j * stride);
            stiffest = most(most(e, -e), stiffest);
        }
        // Stiffnesses are taken in the unit of the softer part, so that nothing overflows.
        const number deck = most(number{} + problem_.stiffness, least_deck * stiffest);
        const number unit = deck < stiffest ? deck : stiffest;
        const number bending = unit / deck * (1.0 / 6);
        [[maybe_unused]] number sum = bending;
        for (std::size_t j = 0; j < count_; ++j) {
            const number c = unit / most(least_joist * unit, get(joists + j * stride));
            put(at(j, compliance), c);
            sum += c;
        }
        number first_moment{};
        number last_moment{};
        if constexpr (Repeats) {
            border ends = whole_border(bending);
            factorise(bending, ends);
            const number ratio = ends.first_last / ends.first_first;
            last_moment = (ends.last_right - ratio * ends.first_right) /
                          most(least_pivot * sum, ends.last_last - ratio * ends.first_last);
            first_moment = ends.first_right / ends.first_first - ratio * last_moment;
        } else {
            border unused{};
            factorise(bending, unused);
        }
        substitute_back(floor, first_moment, last_moment);
        for (std::size_t j = 0; j < count_ && !problem_.deflections.empty(); ++j) {
            const std::size_t place = j * stride + floor;
            put(&problem_.deflections[place],
                get(&problem_.forces[place]) * (get(at(j, compliance)) / unit));
        }
    }

    LATEWOOD_INLINE border whole_border(number bending) {
        border ends{4.0 * bending, (count_ == 2 ? 2.0 : 1.0) * bending, 4.0 * bending, {}, {}};
        // An outer moment reaches only the two joists at each edge.
        for (std::size_t j = 0; j < count_; j = j == 1 && count_ > 4 ? count_ - 2 : j + 1) {
            const number c = get(at(j, compliance));
            ends.first_first += c * (first_edge_[j] * first_edge_[j]);
            ends.first_last += c * (first_edge_[j] * last_edge_[j]);
            ends.last_last += c * (last_edge_[j] * last_edge_[j]);
            ends.first_right += c * (first_edge_[j] * problem_.pattern[j]);
            ends.last_right += c * (last_edge_[j] * problem_.pattern[j]);
        }
        return ends;
    }

    /// Row i belongs to the moment over joist i + 1.
    LATEWOOD_INLINE void factorise(number bending, [[maybe_unused]] border& ends) {
        number last_l1{};
        number last_inverse{};
        number inverse_before{};
        substitution of_load{};
        [[maybe_unused]] substitution of_first{};
        [[maybe_unused]] substitution of_last{};
        for (std::size_t i = 0; i + 2 < count_; ++i) {
            const number c0 = get(at(i, compliance));
            const number c1 = get(at(i + 1, compliance));
            const number c2 = get(at(i + 2, compliance));
            const auto gap = [&](const double* f) {
                return c0 * f[i] - c1 * (2 * f[i + 1]) + c2 * f[i + 2];
            };
            const number l2 = c0 * inverse_before;
            const number beside = bending - 2.0 * (c0 + c1) - c0 * last_l1;
            const number l1 = beside * last_inverse;
            const number pivot = 4.0 * (bending + c1) + c0 + c2 - l2 * c0 - l1 * beside;
            inverse_before = last_inverse;
            last_inverse = 1.0 / pivot;
            last_l1 = l1;
            const number y = of_load.next(gap(problem_.pattern.data()), l1, l2);
            put(at(i, lower1), l1);
            put(at(i, lower2), l2);
            put(at(i, own), y * last_inverse);
            if constexpr (Repeats) {
                const number p =
                    of_first.next(gap(first_edge_) + (i == 0 ? bending : number{}), l1, l2);
                const number q =
                    of_last.next(gap(last_edge_) + (i + 3 == count_ ? bending : number{}), l1, l2);
                const number p_scaled = p * last_inverse;
                const number q_scaled = q * last_inverse;
                put(at(i, first), p_scaled);
                put(at(i, last), q_scaled);
                ends.first_first -= p_scaled * p;
                ends.first_last -= p_scaled * q;
                ends.last_last -= q_scaled * q;
                ends.first_right -= p_scaled * y;
                ends.last_right -= q_scaled * y;
            }
        }
    }

    /// Each moment completes the force on the joist after it. The factors' last rows stay zero.
    LATEWOOD_INLINE void substitute_back(std::size_t floor, [[maybe_unused]] number first_moment,
                                         [[maybe_unused]] number last_moment) {
        const number total = get(&problem_.loads[floor]);
        substitution moments{};
        for (std::size_t j = count_; j-- > 0;) {
            number share = problem_.pattern[j] + 2.0 * moments.last - moments.before;
            number right{};
            if constexpr (Repeats) {
                share -= first_moment * first_edge_[j] + last_moment * last_edge_[j];
            }
            if (j >= 2) {
                right = get(at(j - 2, own));
                if constexpr (Repeats) {
                    right -=
                        first_moment * get(at(j - 2, first)) + last_moment * get(at(j - 2, last));
                }
                share -= moments.next(right, get(at(j - 1, lower1)), get(at(j, lower2)));
            } else {
                moments = {number{}, moments.last};
            }
            put(&problem_.forces[j * problem_.loads.size() + floor], share * total);
        }
    }

    deck_problem problem_;
    std::size_t count_;
    std::vector<double> work_;
    const double* first_edge_ = nullptr;
    const double* last_edge_ = nullptr;
};

inline void solve_decks(const deck_problem& problem) {
    const bool repeats = problem.repeats && problem.pattern.size() > 1;
    if (problem.loads.size() % lanes == 0) {
        repeats ? deck_solver<lanes, true>(problem).solve_all()
                : deck_solver<lanes, false>(problem).solve_all();
    } else {
        repeats ? deck_solver<1, true>(problem).solve_all()
                : deck_solver<1, false>(problem).solve_all();
    }
}

}  // namespace latewood::detail::simd::LATEWOOD_WIDTH
