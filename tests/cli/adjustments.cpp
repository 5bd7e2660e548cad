#include "cli/running.hpp"
#include "support/checks.hpp"

namespace latewood::test::sizes {
namespace {

// 5000 · (W/7.25)^0.29 · (17 W/144)^0.14, by Python.
constexpr double from_2x4 = 3576.9538887114286;
constexpr double from_2x10 = 5432.566204635062;

/// Sixty pieces of two sizes, whose strengths at 2x8 by 144 inches are 5000, 5100 and so on.
std::string mixed_sizes() {
    std::string text = "size,width (in),span (ft),MOR (psi),at 2x8 (psi),MOE,year\n";
    for (int i = 0; i < 60; ++i) {
        const double strength = 5000 + 100 * i;
        text += (i % 2 == 0 ? "2x4,3.5,4.9583333333," : "2 by 10,9.25,13.1041666667,") +
                std::to_string(strength * 5000 / (i % 2 == 0 ? from_2x4 : from_2x10)) + "," +
                std::to_string(strength) + "," + std::to_string(1.2 + 0.01 * i + 0.03 * (i % 3)) +
                (i % 4 < 2 ? ",2023\n" : ",2024\n");
    }
    return text;
}

}  // namespace

TEST_CASE("every command gives for mixed sizes what it gives for the same pieces at 2x8") {
    const scratch_folder folder;
    const std::vector file{folder.file(mixed_sizes())};
    for (const auto& [command, figure] : std::vector<std::pair<std::string, std::string>>{
             {"report", "/grades/0/allowable"},
             {"compare --by year", "/pairs/0/ratio"},
             {"plan", "/grades/0/plan/pieces"},
             {"group --species year", "/species/0/tolerance_limit"},
             {"classify", "/grades/0/american/allowable"},
             {"settings --predictor MOE --fifth-percentile 6000", "/grades/0/reached/strength"},
             {"inspect", "/grades/0/loads/mean"},
             {"monitor --period year --fifth-percentile 5450", "/periods/0/below"}}) {
        CAPTURE(command);
        const double plain = number_at(tool_json(command + " --strength 5", file), figure);
        const auto found =
            tool_json(command + " --strength MOR --depth width --span span --to-2x8", file);
        CHECK(number_at(found, figure) == relative(plain, 1e-7));
        CHECK(text_at(found, "/findings") == mentions{"2x8 by 144 inches"});
        CHECK(text_at(found, command.starts_with("compare")
                                 ? "/inputs/0/adjustments"
                                 : "/input/adjustments") == mentions{"size_to_2x8"});
    }
}

TEST_CASE("inspect prints the adjusted pieces, with their lots and weights") {
    const scratch_folder folder;
    const std::vector file{folder.file("size,MOR,MC,log,share\n2x4,5000,18,a,1\n2x10,>5000,15,b,2\n"
                                       ",4000,15,b,2\n2x4,5000,15,c,1\n")};
    const std::string line = "inspect --strength MOR --nominal-size size --lot log --weight share";
    const tool_run done =
        run_tool(line + " --span-ratio 17 --moisture MC --strength-line 15 40 2415 --csv", file);
    CHECK(done.out == mentions{"line,MOR,outcome,grade,stiffness,log,share,tested_strength\n"});
    CHECK(done.out == mentions{"\n2,3829.12913786"});  // moisture first, and then size
    CHECK(done.out == mentions{"\n3,5432.56620463"});
    CHECK(done.out == mentions{",survived,,,b,2,5000\n5,3576.95388871"});
    CHECK(done.err == mentions{"Line 4: 1 piece left out"});
    const auto found = tool_json(line + " --tested-in compression", file);
    CHECK(number_at(found, "/grades/0/loads/least") == relative(4548.360813962637, 1e-12));
    CHECK(text_at(found, "/columns/3/role") == "lot");
    CHECK(text_at(found, "/columns/4/role") == "weight");
}

TEST_CASE("the factors of EN 384 are applied once, by whichever command") {
    const scratch_folder folder;
    std::string text = "MOR,MOE,h (mm),MC\n";
    for (int i = 0; i < 40; ++i) {
        text += std::to_string(30 + i) + "," + std::to_string(10 + i % 2 * 2) + ",100,16\n";
    }
    const std::vector file{folder.file(text)};
    const std::string flags = " --strength MOR --stiffness MOE --depth h --moisture MC";
    const double weakest = 30 / std::pow(1.5, 0.2);
    CHECK(number_at(tool_json("report" + flags, file), "/grades/0/tolerance_limit") ==
          relative(weakest, 1e-12));
    CHECK(number_at(tool_json("classify --method order-statistic" + flags, file),
                    "/grades/0/characteristic/strength/value") == relative(0.7 * weakest, 1e-12));
    CHECK(
        number_at(tool_json("monitor --period MC --fifth-percentile 28 --mean-stiffness 11" + flags,
                            file),
                  "/periods/0/stiffness/mean") == relative(11 * 1.04, 1e-12));
}

TEST_CASE("sizes that would be adjusted wrongly are refused or doubted") {
    const scratch_folder folder;
    const std::vector file{folder.file(mixed_sizes())};
    const std::string line = "plan --strength MOR ";
    check_fault(run_tool(line + "--nominal-size size", file), cli::bad_request, "--span-ratio");
    check_fault(run_tool(line + "--to-2x8 --span span", file), cli::bad_request, "--depth");
    check_fault(run_tool(line + "--nominal-size width --span span", file), cli::bad_file,
                "no nominal size");
    check_fault(run_tool(line + "--to-2x8 --depth width --span span --length-unit in", file),
                cli::bad_file, "line 2: the span in depths");
    check_fault(run_tool(line + "--to-2x8 --depth width --span-ratio 17 --length-unit mm", file),
                cli::bad_file, "the depth in mm is 3.5");
    check_fault(run_tool(line + "--moisture MOR", file), cli::bad_file, "two options");
    CHECK(run_tool("inspect --strength MOR --depth width --span-ratio 17 --to-2x8",
                   {folder.file("MOR,width (in)\n5000,4\n6000,8\n", "nominal.csv")})
              .out == mentions{"could be a nominal size"});
}

}  // namespace latewood::test::sizes
