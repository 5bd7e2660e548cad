// Prints the published tables of seven-member assemblies beside the exact values.
// With --quick, the simulated column rests on 3 trials in place of 100.

#include "assemblies.hpp"
#include "wrong_model.hpp"

#include <cstdio>
#include <string>

namespace {

void print_repetitive_members() {
    std::puts("Verrill and Kretschmann, FPL-RP-649. Published values rest on a million draws.");
    std::string table;
    for (const papers::row& cell : papers::published("repetitive-members.csv")) {
        if (cell.at("table") != table) {
            table = cell.at("table");
            std::printf("\nTable %s\n%-9s %6s %4s %4s %3s %6s  %-20s  %-20s\n", table.c_str(),
                        "strength", "graded", "r(t)", "CV", "rho", "factor", "member: paper, exact",
                        "assembly: paper, exact");
        }
        const papers::cell_result result = papers::repetitive_member_cell(cell);
        std::printf("%-9s %6s %4.1f %4.2f %3.1f %6.2f  %9s %10.3e  %9s %10.3e\n",
                    cell.at("strength_family").c_str(), cell.at("graded") == "1" ? "yes" : "no",
                    cell.number("strength_reduction"), cell.number("cv"), cell.number("rho"),
                    cell.number("load_factor"), cell.at("p_member").c_str(), result.member.value,
                    cell.at("p_assembly").c_str(), result.assembly.value);
    }
}

void print_visual_grades(std::uint32_t trials) {
    namespace lw = latewood;
    std::printf("\nVerrill and others, Table 10. Incorrect: the mean of %u simulated trials.\n",
                trials);
    std::puts("MOR CV  MOE CV  rho  correct: paper, exact  incorrect: paper, here");
    for (const papers::row& cell : papers::published("visual-grade-assemblies.csv")) {
        const auto grade = papers::visual_grade(cell);
        const double allowable = lw::quantile(grade.strength(), 0.05) / 2.1;
        std::printf("%6.2f %7.2f %4.1f %13.5f %8.6f %15.4f %7.4f\n", cell.number("strength_cv"),
                    cell.number("stiffness_cv"), cell.number("rho"), cell.number("correct_mean"),
                    lw::failure_probability(lw::assembly{grade, 7}, 7 * allowable).value,
                    cell.number("incorrect_mean"),
                    papers::incorrect_probability(grade, allowable, trials));
    }
}

}  // namespace

int main(int argc, char** argv) {
    print_repetitive_members();
    print_visual_grades(argc > 1 && std::string(argv[1]) == "--quick" ? 3 : 100);
}
