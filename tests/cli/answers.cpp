// The short report, loads, comparisons and plans.

#include "cli/running.hpp"
#include "render/checksum.hpp"
#include "support/checks.hpp"
#include "support/data.hpp"

#include <cmath>
#include <sstream>
#include <string>

namespace latewood::test::answers {
namespace {

void check_short(const tool_run& done) {
    REQUIRE(done.code == 0);
    CHECK(occurrences(done.out, "\n") <= 60);
    CHECK(occurrences(done.out, "agrees") == 0);
    std::istringstream lines(done.out);
    for (std::string line; std::getline(lines, line);) {
        CHECK(line.size() <= 100);
    }
}

/// Rows of whole numbers.
std::string counting(int first, int last, const std::string& label = "") {
    std::string rows;
    for (int x = first; x <= last; ++x) {
        rows += label + std::to_string(x) + "\n";
    }
    return rows;
}

}  // namespace

TEST_CASE("the default report is short, also with a load and with long names") {
    check_short(run_tool("report --strength MOR --stiffness MOE --grade grade --members 2 "
                         "--member-load 10 --target 1e-3",
                         {demo_file()}));
    const scratch_folder folder;
    const std::string name(120, 'x');
    const std::string file = folder.file("grade,MOR\n" + counting(5001, 5040, name + ",") +
                                             counting(4001, 4002, "Select Structural,"),
                                         name + ".csv");
    check_short(run_tool("report --strength MOR --grade grade", {file}));
    CHECK(run_tool("report --strength MOR --full", {file}).out ==
          mentions{"Tests of goodness of fit"});
}

TEST_CASE("the recommended figures of the spruce are those of SciPy") {
    if (!have_measurements()) {
        return;
    }
    const auto report = tool_json("report --strength MOR --grade Quality --member-load 10 "
                                  "--member-load 1.6 --target 4.513936e-3",
                                  {measurements_path("spruce-lamellae.csv")});
    const auto at = [&](const std::string& key) { return number_at(report, "/grades/2/" + key); };
    CHECK(at("mean") == relative(50.394617, 1e-7));
    CHECK(at("cv") == relative(0.296808037, 1e-7));
    CHECK(at("recommended/member_failure") == relative(0.0043648517, 1e-6));
    CHECK(at("under_load/member/probability") == relative(4.513936e-3, 1e-6));
    CHECK(at("under_load/member/bounds/0") == relative(1.975035e-3, 1e-6));
    CHECK(at("under_load/member/bounds/1") == relative(8.017216e-3, 1e-6));
    CHECK(at("under_load/member/largest_load") == relative(11.6, 1e-5));
    CHECK(at("recommended/observed") == 5);
    CHECK(at("under_load/member/observed") == 6);
    CHECK(at("under_load/assembly/observed") == 6);
    // Without stiffness, seven members take equal shares.
    CHECK(at("under_load/assembly/probability") ==
          relative(1 - std::pow(1 - 4.513936e-3, 7), 1e-3));
}

TEST_CASE("a report takes a prior, and says what the tests do not show") {
    const scratch_folder folder;
    const std::string dozen = folder.file(
        "MOR\n32.5\n47.1\n52.3\n55.2\n56.4\n58.1\n59.3\n60.8\n62.2\n64.9\n70.6\n75.3\n");
    const std::string line = "report --strength MOR --members 2 --member-load ";
    const std::string risk = "/grades/0/under_load/member/";
    CHECK(number_at(tool_json(line + "20", {dozen}), risk + "probability") ==
          relative(3.181961e-3, 1e-6));
    CHECK(number_at(tool_json(line + "20 --prior-cv 0.25", {dozen}), risk + "probability") ==
          relative(4.047435e-3, 1e-6));
    check_fault(run_tool(line + "20 --prior-cv 25", {dozen}), cli::bad_request, "--prior-cv");

    std::string held = "MOR\n" + counting(21, 44);
    std::string heaped = held;
    for (int i = 0; i < 40; ++i) {
        held += ">45\n";
        heaped += "45\n";
    }
    const std::string proved = folder.file(held, "held.csv");
    CHECK(occurrences(run_tool(line + "50", {proved}).out, "reaches beyond 45") == 1);
    CHECK(text_at(tool_json(line + "50", {proved}), risk + "warning") == mentions{"beyond"});
    CHECK(occurrences(run_tool(line + "30", {proved}).out, "reaches beyond") == 0);
    CHECK(run_tool(line + "30", {proved}).out == mentions{"9 of the 64 tested pieces broke below"});
    CHECK(occurrences(run_tool(line + "30", {folder.file(heaped, "heap.csv")}).out,
                      "pieces share the maximum") == 1);
}

TEST_CASE("loads on each member add up, and can be the worst of several years") {
    const std::string line = "assembly --strength weibull:shape=4,scale=50 --stiffness "
                             "lognormal:mean=11,cv=0.2 --correlation 0.7 --rule weakest-link ";
    const auto failure = [&](const std::string& options) {
        return number_at(tool_json(line + options), "/failure/probability");
    };
    const double exact = -std::expm1(-5 * std::pow(12.0 / 50, 4));
    CHECK(failure("--members 5 --member-load 4 --member-load 6 --load 10") ==
          relative(exact, 1e-9));
    // Normal terms have a normal sum, and the worst of Gumbel years is a Gumbel again.
    CHECK(failure("--members 3 --member-load normal:mean=3,sd=0.2 --member-load "
                  "normal:mean=4,sd=0.4 --member-load normal:mean=5,sd=0.4") ==
          relative(failure("--members 3 --load normal:mean=36,sd=1.8"), 3e-5));
    CHECK(failure("--members 1 --member-load gumbel:location=6,scale=1,years=50") ==
          relative(failure("--members 1 --load gumbel:location=9.912023005,scale=1"), 3e-5));
    check_fault(run_tool(line + "--load gumbel:mean=6,cv=0.2,years=0"), cli::bad_request, "years");
}

TEST_CASE("the compare command takes classes or files") {
    const scratch_folder folder;
    const std::string both =
        folder.file("mill,MOR\n" + counting(1, 200, "a,") + counting(101, 300, "b,") + "c,50\n");
    const auto chosen = tool_json("compare --strength MOR --by mill --only b,a", {both});
    CHECK(number_at(chosen, "/pairs/0/ratio") == relative(10.05 / 110.05, 1e-12));
    CHECK(number_at(chosen, "/samples/1/bounds/0") == relative(4.941560444, 1e-8));
    CHECK(text_at(chosen, "/pairs/0/differ") == "true");
    CHECK(text_at(tool_json("compare --strength MOR --grade mill", {both}), "/pairs/1/ratio") ==
          "null");
    const std::string other = folder.file("MOR\n" + counting(2, 201), "other.csv");
    const std::string first = folder.file("MOR\n" + counting(1, 200), "first.csv");
    CHECK(run_tool("compare --strength MOR", {first, other}).out == mentions{"No difference"});
    check_fault(run_tool("compare --strength MOR --force --html", {other, first, other}),
                cli::not_written, "other.csv");
    check_fault(run_tool("compare --strength MOR", {both}), cli::bad_request, "--grade");
    check_fault(run_tool("compare --strength MOR --by mill --only a,z", {both}), cli::bad_file,
                "z");
}

TEST_CASE("the plan command gives the sizes that SciPy finds") {
    CHECK(number_at(tool_json("plan"), "/least_pieces") == 28);
    CHECK(number_at(tool_json("plan --confidence 0.95"), "/least_pieces") == 59);
    // This is the CV of the shape 4.
    CHECK(number_at(tool_json("plan --cv 0.280544 --within 0.1"), "/grades/0/plan/pieces") == 347);
    CHECK(tool_json("plan --strength MOR --grade grade", {demo_file()})["grades"].size() == 3);
    check_fault(run_tool("plan --within 0.1"), cli::bad_request, "--cv");
}

TEST_CASE("the page records its file's checksum and its command") {
    // The digests are those of sha256sum. At 56 bytes the length needs a block of its own.
    std::istringstream long_enough(std::string(56, 'a'));
    CHECK(cli::sha256(long_enough) ==
          "b35439a4ac6f0948b6d6f9e3c6af0f5f590ce20f1bde7090ef7970686ec6738a");
    const scratch_folder folder;
    const std::string file = folder.file("MOR\n" + counting(21, 60));
    REQUIRE(run_tool("report --strength MOR --html", {folder.path("a page.html"), file}).code == 0);
    const std::string page = bytes_of(folder.path("a page.html"));
    CHECK(page == mentions{"dfc6b95258ff021a64d0f84b4b23ce9dc25293c18131359b761737beac03b3cb"});
    CHECK(page == mentions{"latewood report --strength MOR --html &#39;"});
    CHECK(page.find("the probability of breaking") < page.find("<details>"));
}

}  // namespace latewood::test::answers
