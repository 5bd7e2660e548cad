#include "read/values/periods.hpp"

#include "read/options.hpp"
#include "support/checks.hpp"

namespace latewood::test {
namespace {

std::string in_time(const std::vector<std::string>& labels) {
    try {
        std::string text;
        for (const std::string& name : cli::reading::order_in_time(labels).names) {
            text += (text.empty() ? "" : "|") + name;
        }
        return text;
    } catch (const cli::input_error& error) {
        return error.what();
    }
}

}  // namespace

TEST_CASE("periods sort as their dates do, in any spelling") {
    CHECK(in_time({"1.3.2024", "2024-02-28", "5-Jan-24", "2024-03-01"}) ==
          "5-Jan-24|2024-02-28|1.3.2024");
    CHECK(in_time({"12/30/2023", "1/2/2024", "11/5/2023"}) == "11/5/2023|12/30/2023|1/2/2024");
    CHECK(in_time({"13-01-2024 06:30", "12-02-2024 06:10", "14-01-2024 06:20"}) ==
          "13-01-2024 06:30|14-01-2024 06:20|12-02-2024 06:10");
    CHECK(in_time({"Mar 2024", "Dec-23", "January 2024"}) == "Dec-23|January 2024|Mar 2024");
    CHECK(in_time({"03/2024", "11/2023"}) == "11/2023|03/2024");
}

TEST_CASE("shifts sort within their dates") {
    CHECK(in_time({"2024-03-02 B", "2024-03-02 A", "2024-03-01 C"}) ==
          "2024-03-01 C|2024-03-02 A|2024-03-02 B");
    CHECK(in_time({"2024-03-01 Morning", "2024-03-02 Evening", "2024-03-02 Morning"}) ==
          "2024-03-01 Morning|2024-03-02 Morning|2024-03-02 Evening");
    CHECK(in_time({"2 02.03.24", "1 03.03.24", "1 02.03.24"}) ==
          "1 02.03.24|2 02.03.24|1 03.03.24");
}

TEST_CASE("other periods sort by their numbers, or stay as they come") {
    CHECK(in_time({"10", "9", "9.5"}) == "9|9.5|10");
    CHECK(in_time({"2024.10", "2024.2", "2024.1"}) == "2024.1|2024.2|2024.10");
    CHECK(in_time({"Shift 10", "Shift 9"}) == "Shift 9|Shift 10");
    CHECK(in_time({"Q1 2024", "Q4 2023"}) == "Q4 2023|Q1 2024");
    CHECK(in_time({"2019-20", "2011-12"}) == "2011-12|2019-20");
    CHECK(in_time({"Dec 20", "Jan 10", "Jan 15"}) == "Dec 20|Jan 10|Jan 15");
    CHECK(in_time({"spring", "autumn"}) == "spring|autumn");
}

TEST_CASE("dates whose order is open are refused") {
    CHECK(in_time({"05/03/2024", "01/04/2024", "02/02/2024", "03/01/2024"}) ==
          mentions{"day or the month first"});
    CHECK(in_time({"2024-03-01", "2024-13-01", "2024-02-01"}) ==
          mentions{"\"2024-13-01\" is no date"});
    CHECK(in_time({"11/01/2024", "12/01/2024", "01/02/2024"}) ==
          "11/01/2024|12/01/2024|01/02/2024");
}

}  // namespace latewood::test
