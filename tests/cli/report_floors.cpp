#include "cli/running.hpp"
#include "support/checks.hpp"

#include <cmath>
#include <string>

namespace latewood::test::report_floors {

const std::string line = "report --strength MOR --stiffness MOE --member-load 15 ";
const std::string loaded = "/grades/0/under_load/";

TEST_CASE("a report checks its assembly against floors of the file's own pieces") {
    const std::string grade = line + "--where grade=B --members ";
    const auto found = tool_json(grade + "4", {demo_file()});
    const auto at = [&](const std::string& key) { return number_at(found, loaded + key); };
    CHECK(at("floor_check/observed") ==
          relative(1 - std::pow(1 - 10 / at("member/pieces"), 4), 0.01));
    CHECK(at("floor_check/bounds/0") < at("floor_check/observed"));
    CHECK(at("floor_check/bounds/1") > at("floor_check/observed"));
    CHECK(text_at(found, loaded + "floor_check/contradicted") == "false");
    CHECK(run_tool(grade + "4", {demo_file()}).out == mentions{"6.5% break at"});

    const auto one = tool_json(grade + "1", {demo_file()});
    CHECK(text_at(one, loaded + "assembly") == text_at(one, loaded + "member"));
    CHECK(text_at(one, loaded + "floor_check") == "null");
}

TEST_CASE("a report says why its members take equal shares") {
    const scratch_folder folder;
    const std::string all = bytes_of(demo_file());
    const std::string few = folder.file(all.substr(0, all.find('\n', 300) + 1));
    CHECK(text_at(tool_json(line, {few}), loaded + "sharing") == "equal");
    CHECK(run_tool(line, {few}).out == mentions{"equal shares: fewer than 28 pieces have"});
}

}  // namespace latewood::test::report_floors
