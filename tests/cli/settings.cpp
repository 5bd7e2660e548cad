#include "cli/running.hpp"
#include "support/checks.hpp"
#include "support/data.hpp"

namespace latewood::test::sawmill {
namespace {

/// Strengths 1 to 100, of which the pieces from L to U have the percentile L − 1 + (U − L + 2)/20.
std::string ladder() {
    std::string text = "MOR (MPa),knot,MOE (GPa),density (kg/m3)\n";
    for (int i = 1; i <= 100; ++i) {
        text += std::to_string(i) + "," + std::to_string(100 - i) + "," +
                std::to_string(4 + 0.1 * i) + "," + std::to_string(400 + i % 7) + "\n";
    }
    return text;
}

}  // namespace

TEST_CASE("settings gives NumPy's limits for the spruce, on one screen") {
    if (!have_measurements()) {
        return;
    }
    const std::vector<std::string> file{measurements_path("spruce-lamellae.csv")};
    const std::string line = "settings --strength MOR --predictor MOE --fifth-percentile 35,50";
    const auto found = tool_json(line, file);
    CHECK(number_at(found, "/grades/0/limit") == 7.893517475);
    CHECK(number_at(found, "/grades/0/yield") == 1532.0 / 2524);
    CHECK(number_at(found, "/grades/1/yield") == 674.0 / 2524);
    CHECK(number_at(found, "/grades/0/takes_from_next") == relative((2453.0 - 674) / 2524, 1e-12));
    // This model is known to predict too few weak pieces among the spruce of low stiffness.
    CHECK(text_at(found, "/grades/1/models/gaussian_weibull/unavailable/setting") ==
          "predicts too few");
    const std::string text = run_tool(line, file).out;
    CHECK(text == mentions{">= 7.89351 "});
    CHECK(occurrences(text, "\n") <= 30);
}

TEST_CASE("settings takes a predictor that falls, and says what is out of reach") {
    const scratch_folder folder;
    const std::string file = folder.file(ladder());
    const std::string line =
        "settings --strength MOR --predictor knot --fifth-percentile 62 --fifth-percentile 90";
    const auto found = tool_json(line, {"--html", folder.path("page.html"), file});
    CHECK(text_at(found, "/indicating_property/accepts") == "at_or_below");
    CHECK(text_at(found, "/grades/0/met") == "false");
    CHECK(number_at(found, "/grades/0/yield") == 0);
    CHECK(number_at(found, "/grades/0/best/reached/strength") == 82);
    CHECK(number_at(found, "/grades/1/limit") == 39);
    CHECK(number_at(found, "/grades/1/yield") == 0.4);
    const std::string page = bytes_of(folder.path("page.html"));
    CHECK(occurrences(page, "<figure>") == 2);
    CHECK(page == mentions{"limit of 62"});
    CHECK(page == mentions{"a 5th percentile of 82 instead of 90"});
    // The weakest of 39 pieces is their 75% tolerance limit, and the second weakest is not.
    CHECK(number_at(tool_json(line + " --confidence 0.75", {file}), "/grades/1/yield") == 0.39);
}

TEST_CASE("settings takes a class by name, and several predictors") {
    const scratch_folder folder;
    const std::vector<std::string> file{folder.file(ladder())};
    const std::string line = "settings --strength 1 --predictor 3 --stiffness 3";
    // C24 needs a mean of 10.45 GPa, which the pieces from 6.9 to 14 just have.
    const auto found = tool_json(line + " --density 4 --predictor 4 --class c24", file);
    CHECK(text_at(found, "/grades/0/name") == "C24");
    CHECK(text_at(found, "/grades/0/governing") == "stiffness");
    CHECK(number_at(found, "/grades/0/yield") == 0.72);
    CHECK(number_at(found, "/indicating_property/coefficients/0") == relative(10, 1e-9));
    check_fault(run_tool(line + " --class C24", file), cli::bad_request, "--density");
    check_fault(run_tool(line + " --density 4 --class C25", file), cli::bad_request, "C22, C24");
    check_fault(run_tool(line, file), cli::bad_request, "name a requirement");
    check_fault(run_tool(line + " --fifth-percentile 30,20 --mean-stiffness 9", file),
                cli::bad_request, "2 grades");
    check_fault(run_tool(line + " --fifth-percentile 30,30", file), cli::bad_request, "twice");
    check_fault(run_tool(line + " --fifth-percentile 30 --confidence 90", file), cli::bad_request,
                "0.5");
    check_fault(run_tool(line + " --fifth-percentile 30 --predictor 2", file), cli::no_result,
                "follows from");
}

}  // namespace latewood::test::sawmill
