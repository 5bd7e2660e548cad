// The commands other than `report`, and the habits of all.

#include "cli/running.hpp"
#include "support/checks.hpp"
#include "support/data.hpp"

#include <cmath>
#include <sstream>
#include <string>

namespace latewood::test::commands {
namespace {

const std::string mill =
    " --strength weibull:shape=4,scale=50 --stiffness lognormal:mean=11,cv=0.2 --correlation 0.7";

}  // namespace

TEST_CASE("the assembly command gives the closed form of the weakest link") {
    // The least of five Weibull strengths is a Weibull, and the load on each is 50 / 0.8 / 5.
    const std::string line =
        "assembly" + mill + " --members 5 --rule weakest-link --strength-left 0.8 --load 50";
    const double exact = -std::expm1(-5 * std::pow(12.5 / 50, 4));
    const auto solved = tool_json(line + " --target 1e-6 --member-factor");
    CHECK(number_at(solved, "/failure/probability") == relative(exact, 1e-9));
    CHECK(number_at(solved, "/repetitive_member_factor") == relative(std::pow(5, -0.25), 1e-5));
    CHECK(number_at(solved, "/target/total_load") ==
          relative(200 * std::pow(1e-6 / 5, 0.25), 1e-5));
    for (const char* method : {"importance", "monte-carlo"}) {
        const auto sampled = tool_json(line + " --samples 50000", {"--method", method});
        CHECK(number_at(sampled, "/failure/probability") ==
              absolute(exact, 4 * number_at(sampled, "/failure/error")));
        CHECK(number_at(sampled, "/failure/error") < 0.05 * exact);
    }
}

TEST_CASE("the assembly command reproduces an exact published cell, and draws its curve") {
    const row cell = published("repetitive-members.csv").back();
    REQUIRE(cell.at("graded") == "1");
    const scratch_folder folder;
    const std::string spread = ":mean=1,cv=" + cell.at("cv");
    std::ostringstream load;
    load.precision(17);
    load << 7 * cell.number("load_over_mean");
    const auto solved = tool_json("assembly --band 0.4 1 --strength " + cell.at("strength_family") +
                                      spread + " --stiffness normal" + spread + " --correlation " +
                                      cell.at("rho") + " --load " + load.str(),
                                  {"--html", folder.path("curve.html")});
    CHECK(number_at(solved, "/failure/probability") ==
          relative(cell.number("exact_p_assembly"), 1e-5));
    CHECK(bytes_of(folder.path("curve.html")) == mentions{"Failure probability against load"});
}

TEST_CASE("the assembly command refuses the impossible") {
    const std::string line = "assembly" + mill;
    check_fault(run_tool(line + " --load 80 --members 0"), cli::bad_request, "--members");
    check_fault(run_tool(line + " --load 80 --members 51 --method exact"), cli::bad_request, "50");
    check_fault(run_tool(line + " --target 1"), cli::bad_request, "--target");
    check_fault(run_tool(line + " --load 80 --rule collapse --method exact"), cli::bad_request,
                "--method importance");
    check_fault(run_tool(line + " --load cauchy:mean=1,cv=1"), cli::bad_request, "cauchy");
    check_fault(run_tool(line), cli::bad_request, "--load");
}

TEST_CASE("the study command finds the known error of a fit, and is the same on threads") {
    const std::string line =
        "study --strength normal:mean=50,sd=5 --estimator normal --size 100 --replicates 2000";
    const auto study = tool_json(line + " --threads 1");
    CHECK(study.dump() == tool_json(line + " --threads 3").dump());
    CHECK(number_at(study, "/truth/fifth_percentile") == relative(50 - 5 * 1.6448536270, 1e-10));
    // The variance of mean − z · deviation is σ² (1 + z²/2) / n, to the first order.
    CHECK(number_at(study, "/estimators/0/fifth_percentile/rmse/value") ==
          relative(0.5 * std::sqrt(1 + 1.64485 * 1.64485 / 2), 4 / std::sqrt(2 * 2000)));
    CHECK(run_tool(line).err.empty());
    CHECK(run_tool(line, {}, true).err == mentions{"%"});
}

TEST_CASE("the group command takes its allowables from the weakest species") {
    const auto group =
        tool_json("group --strength MOR --species grade --target 1e-4", {demo_file()});
    CHECK(number_at(group, "/fair_probability") == absolute(0.001455766, 5e-10));
    const double shape = number_at(group, "/species/2/weibull/shape");
    const double scale = number_at(group, "/species/2/weibull/scale");
    const auto quantile = [&](double p) { return scale * std::pow(-std::log1p(-p), 1 / shape); };
    CHECK(number_at(group, "/adjusted_percentile/allowable") ==
          relative(quantile(0.001455766), 1e-6));
    CHECK(number_at(group, "/target_probability/allowable") == relative(quantile(1e-4), 1e-6));
    CHECK(text_at(group, "/pooled_limit/controlling") == R"(["C"])");
    CHECK(number_at(group, "/pooled_limit/allowable") == 17.59 / 2.1);  // the 19th of 441
}

TEST_CASE("each command has help with an example, and a wrong one is refused") {
    for (const std::string command : {"report", "compare", "plan", "assembly", "study", "group"}) {
        const tool_run help = run_tool(command + " --help");
        CHECK(help.code == 0);
        CHECK(help.err.empty());
        CHECK(help.out == mentions{"Example:\n  latewood " + command});
    }
    CHECK(run_tool("--help").out == mentions{"Exit codes"});
    CHECK(run_tool("--version").out.starts_with("latewood "));
    check_fault(run_tool(""), cli::bad_request, "name a command");

    check_fault(run_tool("frobnicate"), cli::bad_request, "frobnicate");
}

}  // namespace latewood::test::commands
