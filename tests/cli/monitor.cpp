#include "cli/running.hpp"
#include "support/checks.hpp"

namespace latewood::test::shifts {
namespace {

constexpr const char* counted_log = "date,grade,MOR,pieces\n"
                                    "2.1.2024,A,<20,7\n2.1.2024,A,25,20\n2.1.2024,A,>30,333\n"
                                    "28.12.2023,A,22,18\n28.12.2023,A,>35,342\n"
                                    "28.12.2023,B,22,18\n28.12.2023,B,>35,22\n";
constexpr const char* monitor = "monitor --strength MOR --count pieces --period date --grade grade";

}  // namespace

TEST_CASE("monitor tests each period of each grade, in the order of the dates") {
    const scratch_folder folder;
    const std::vector file{folder.file(counted_log)};
    const auto found = tool_json(std::string(monitor) + " --fifth-percentile B=21,A=30", file);
    CHECK(text_at(found, "/periods/0/name") == "28.12.2023");
    CHECK(text_at(found, "/periods/0/alarm") == "false");
    CHECK(number_at(found, "/periods/1/n") == 360);
    CHECK(number_at(found, "/periods/1/below") == 27);
    CHECK(number_at(found, "/periods/1/p_value") == relative(0.02497418, 1e-6));
    CHECK(text_at(found, "/periods/1/alarm") == "true");
    CHECK(text_at(found, "/periods/2/grade") == "B");
    CHECK(number_at(found, "/periods/2/below") == 0);
    CHECK(number_at(found, "/grades/0/weak_cusum/periods_to_false_alarm") >= 200);
    CHECK(text_at(found, "/findings") == mentions{"27 of 360 pieces broke below 30"});

    const std::string one = std::string(monitor) + " --fifth-percentile A=30";
    CHECK(run_tool(one + " --csv", file).out == mentions{"\n2.1.2024,A,360,27,0,0.024974"});
    CHECK(run_tool(one, file).out == mentions{"grade B is not watched"});
    CHECK(run_tool(one + " --html " + folder.path("page.html"), file).code == 0);
    CHECK(bytes_of(folder.path("page.html")) == mentions{"control chart for weak pieces"});
}

TEST_CASE("monitor refuses claims that do not fit the file") {
    const scratch_folder folder;
    const std::vector file{folder.file(counted_log)};
    const std::string line = std::string(monitor) + " --fifth-percentile ";
    check_fault(run_tool(line + "4350", file), cli::bad_request, "unit of the data");
    check_fault(run_tool(line + "C=30", file), cli::bad_request, "A and B");
    check_fault(run_tool(line + "30,24,20", file), cli::bad_request, "3 values");
    check_fault(run_tool(line + "30 --false-alarm-rate 200", file), cli::bad_request, "one in 200");
    CHECK(run_tool(line + "4.35", file).out == mentions{"Caution: Grade A: the claimed 5th"});
}

TEST_CASE("monitor joins a date and a shift, and owns up to pieces without either") {
    const scratch_folder folder;
    const auto found = tool_json(
        "monitor --strength MOR --period date --period shift --fifth-percentile 30 --stiffness MOE "
        "--mean-stiffness 11 --stiffness-cusum 10.5 1.5",
        {folder.file("date,shift,MOR,MOE\n2024-03-01,B,41,9\n2024-03-01,B,52,10\n"
                     "2024-03-01,A,47,9.5\n2024-03-01,A,38,10.5\n2024-03-02,A,55,\n,A,22,8\n")});
    CHECK(text_at(found, "/periods/1/name") == "2024-03-01 B");
    CHECK(number_at(found, "/periods/1/stiffness/cusum") == relative(1.5, 1e-12));
    CHECK(text_at(found, "/periods/1/alarm") == "true");
    CHECK(text_at(found, "/periods/2/stiffness/p_value") == "null");
    CHECK(number_at(found, "/cautions/0/figures/below") == 1);
}

}  // namespace latewood::test::shifts
