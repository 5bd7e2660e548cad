#include "../../examples/papers/simulated_lots.hpp"
#include "cli/running.hpp"
#include "support/checks.hpp"
#include "support/data.hpp"

#include <latewood/distribution/weibull.hpp>

#include <algorithm>

namespace latewood::test::lots_in_the_tool {

/// Two years of the same simulated mills.
std::vector<std::string> rows_of_mills(std::size_t mills) {
    const papers::pieces_in_lots pieces = papers::lot_programme{mills, 0.4, 0.7, 720}(1, 0);
    const std::vector<double> strengths = pieces.values(weibull{4, 50});
    const std::vector<double> noise = draw(normal{0, 1}, strengths.size(), 9);
    std::vector<std::string> rows;
    for (std::size_t i = 0; i < strengths.size(); ++i) {
        rows.push_back("mill " + std::to_string(pieces.lots[i]) + "," +
                       std::to_string(2023 + i % 2) + "," + std::to_string(strengths[i]) + "," +
                       std::to_string(11 + pieces.scores[i] + noise[i]) + "," +
                       std::to_string(1 + pieces.lots[i] % 3) + ",7\n");
    }
    return rows;
}

std::string as_file(const std::vector<std::string>& rows) {
    std::string text = "mill,year,MOR,MOE,share,same\n";
    for (const std::string& row : rows) {
        text += row;
    }
    return text;
}

TEST_CASE("every command allows for lots, and equal weights change nothing") {
    const scratch_folder folder;
    const std::string file = folder.file(as_file(rows_of_mills(18)));
    for (const auto& [command, path] : std::vector<std::pair<std::string, std::string>>{
             {"report", "/grades/0/allowable"},
             {"compare --by year", "/pairs/0/bounds/0"},
             {"group --species year", "/pooled_limit/allowable"},
             {"classify", "/grades/0/american/allowable"},
             {"settings --predictor MOE --fifth-percentile 27 --confidence 0.9",
              "/grades/0/yield"}}) {
        CAPTURE(command);
        const auto figure = [&, line = command, at = path](const std::string& more) {
            return number_at(
                tool_json(std::string(line).append(" --strength MOR").append(more), {file}), at);
        };
        const double plain = figure("");
        CHECK(figure(" --lot mill") < plain);
        CHECK(figure(" --weight same") == plain);
        CHECK(figure(" --weight share") != plain);
    }
    const auto plan = tool_json("plan --strength MOR --within 0.15 --lot mill --per-lot 8", {file});
    CHECK(number_at(plan, "/grades/0/plan/pieces") == 8 * number_at(plan, "/grades/0/plan/lots"));
    CHECK(plan["grades"][0]["lots"]["plans"].size() == 4);
    check_fault(run_tool("plan --cv 0.2 --per-lot 8"), cli::bad_request, "--lot-share");
}

TEST_CASE("a report in lots does not depend on the order of the rows") {
    const scratch_folder folder;
    std::vector<std::string> rows = rows_of_mills(12);
    const std::string line = "report --strength MOR --lot mill --weight share";
    const auto first = tool_json(line, {folder.file(as_file(rows))});
    std::ranges::reverse(rows);
    const auto second = tool_json(line, {folder.file(as_file(rows))});
    for (const char* path : {"/allowable", "/recommended/bounds/1", "/lots/effective_pieces",
                             "/candidates/weibull/tail_check/counts/0/predicted"}) {
        CHECK(number_at(first["grades"][0], path) ==
              relative(number_at(second["grades"][0], path), 1e-7));
    }
    CHECK(text_at(first, "/grades/0/weibull/unavailable/fit_tests") == mentions{"independent"});
}

TEST_CASE("too few lots are said to be so, and no piece may lack its lot") {
    const scratch_folder folder;
    std::vector<std::string> rows = rows_of_mills(6);
    CHECK(run_tool("report --strength MOR --lot mill", {folder.file(as_file(rows))}).out ==
          mentions{"6 lots are too few"});
    rows[3] = "mill 0,2023,41.5,11.2,,7\n";
    check_fault(run_tool("report --strength MOR --weight share", {folder.file(as_file(rows))}),
                cli::bad_file, "line 5");
}

TEST_CASE("compare takes two columns, stiffness and one side, and goes on without a sample") {
    const scratch_folder folder;
    std::vector<std::string> rows = rows_of_mills(3);
    const std::string file = folder.file(as_file(rows));
    const auto both =
        tool_json("compare --strength MOR --stiffness MOE --by mill --by year", {file});
    CHECK(both["samples"].size() == 6);
    CHECK(text_at(both, "/samples/1/name") == "mill 0 / 2024");
    CHECK(
        number_at(both, "/pairs/0/stiffness_ratio") ==
        relative(number_at(both, "/samples/1/stiffness") / number_at(both, "/samples/0/stiffness"),
                 1e-12));
    CHECK(tool_json("compare --strength MOR --stiffness MOE --by mill,year", {file})["pairs"] ==
          both["pairs"]);
    const auto weaker = tool_json("compare --strength MOR --by year --one-sided weaker", {file});
    const auto at_90 = tool_json("compare --strength MOR --by year --confidence 0.9", {file});
    CHECK(number_at(weaker, "/pairs/0/mean_bounds/0") == 0);
    CHECK(number_at(weaker, "/pairs/0/mean_bounds/1") ==
          relative(number_at(at_90, "/pairs/0/mean_bounds/1"), 1e-9));
    rows.emplace_back("mill 0,2025,41.5,11.2,1,7\n");
    const tool_run lone =
        run_tool("compare --strength MOR --by year", {folder.file(as_file(rows))});
    CHECK(lone.out == mentions{"2025 could not be compared"});
    CHECK(lone.out == mentions{"2024 over 2023"});
}

// The reference values were worked out separately from CMH-17's formulas.
TEST_CASE("the lots of the composite and of the spruce") {
    if (!have_measurements()) {
        return;
    }
    const auto composite = tool_json("report --strength strength_ksi --lot batch",
                                     {measurements_path("composite-batches.csv")});
    CHECK(number_at(composite, "/grades/0/lots/count") == 12);
    CHECK(number_at(composite, "/grades/0/lots/normal_limit") == relative(338.91566, 1e-7));
    CHECK(number_at(composite, "/grades/0/lots/variance_share") == relative(0.5169003, 1e-6));
    std::string text = "lot,MOR\n";
    for (const row& one : measurements("spruce-lamellae.csv")) {
        const std::string& name = one.at("sample_name");
        text += name.substr(0, name.find('.')) + "," + one.at("MOR") + "\n";
    }
    const scratch_folder folder;
    const auto spruce = tool_json("report --strength MOR --lot lot", {folder.file(text)});
    CHECK(number_at(spruce, "/grades/0/lots/count") == 88);
    CHECK(number_at(spruce, "/grades/0/lots/normal_limit") == relative(33.203870, 1e-7));
    CHECK(number_at(spruce, "/grades/0/lots/variance_share") == relative(0.2386341, 1e-6));
}

TEST_CASE("the two batches of ceramic bars differ in their means") {
    if (!have_measurements()) {
        return;
    }
    const std::string file = measurements_path("ceramic-bars.csv");
    const auto plain = tool_json("compare --strength strength --by batch", {file});
    CHECK(number_at(plain, "/pairs/0/mean_ratio") == relative(611.1560 / 688.9986, 1e-6));
    CHECK(text_at(plain, "/pairs/0/means_differ") == "true");
    // Each laboratory tested both, so this is a paired t test on eight means, here by SciPy.
    const auto paired = tool_json("compare --strength strength --by batch --lot lab", {file});
    CHECK(number_at(paired, "/pairs/0/mean_bounds/0") == relative(0.86652185, 1e-7));
    CHECK(number_at(paired, "/pairs/0/mean_bounds/1") == relative(0.90800424, 1e-7));
}

}  // namespace latewood::test::lots_in_the_tool
