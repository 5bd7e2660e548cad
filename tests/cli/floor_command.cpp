#include "cli/running.hpp"
#include "support/checks.hpp"

#include <cmath>
#include <string>

using namespace latewood::test;

namespace {

const std::string metric_joists = " --section 45x195mm --span 4.5m --spacing 600mm ";
const std::string class_floor = "floor --class C24" + metric_joists;

double joist_risk(const std::string& line) {
    return number_at(tool_json(line), "/grades/0/member/probability");
}

}  // namespace

TEST_CASE("floor gives the same in metric and in American units") {
    const std::string rest = " --correlation 0.7 --occupancy office --members 3";
    const auto american = tool_json(
        "floor --strength weibull:mean=6ksi,cv=0.25 --stiffness lognormal:mean=1.6,cv=0.15 "
        "--stiffness-unit Mpsi --section 2x10 --span 14ft6in --spacing 16in --pitch 12:12 --dead "
        "10psf "
        "--held 60psf --area 400ft2 --sheathing 23/32in --sheathing-modulus 600ksi" +
        rest);
    const auto metric =
        tool_json("floor --strength weibull:mean=41.36854376,cv=0.25MPa --stiffness "
                  "lognormal:mean=11.03161167GPa,cv=0.15 --section 38.1x234.95mm --span 4.4196m "
                  "--spacing 40.64cm "
                  "--pitch 45deg --dead 478.8025898Pa --held 2.872815539kPa --area 37.161216m2 "
                  "--sheathing 18.25625mm --sheathing-modulus 4136.854376N/mm2" +
                  rest);
    for (const char* path :
         {"/stress_per_pressure", "/grades/0/member/probability", "/grades/0/assembly/probability",
          "/grades/0/assembly/greatest_span", "/grades/0/deflection/with_creep"}) {
        CAPTURE(path);
        CHECK(number_at(american, path) == relative(number_at(metric, path), 1e-4));
    }
    CHECK(text_at(american, "/assumptions/4/text") == mentions("10 psf"));
}

TEST_CASE("floor takes a class, a target in either form, and the years of a load") {
    const std::string plain = class_floor + "--strength-left 1 --model-cv 0 --dead 0.5kN/m2 ";
    const auto found = tool_json(plain + "--live 2kN/m2 --target 1e-3");
    const double sigma = std::sqrt(std::log(1.0625));
    CHECK(number_at(found, "/grades/0/member/reliability_index") ==
          absolute(1.6448536 + std::log(24 / (2.5 * 5.325444)) / sigma, 1e-5));
    CHECK(number_at(found, "/target_index") == relative(3.0902323, 1e-7));
    CHECK(text_at(found, "/grades/0/member/verdict") == "meets");
    CHECK(text_at(tool_json(plain + "--live 2kN/m2 --target 4.2"), "/grades/0/member/verdict") ==
          "falls_short");

    // The worst of 20 years is a Gumbel that lies ln 20 scales higher.
    CHECK(joist_risk(plain + "--snow gumbel:location=1,scale=0.2,years=20,unit=kPa") ==
          relative(joist_risk(plain + "--snow gumbel:location=1.59914645kPa,scale=0.2kPa"), 1e-5));
}

TEST_CASE("floor brings pieces of any size to that of its joists") {
    const scratch_folder folder;
    std::string rows = "size,MOR (MPa)\n";
    for (const int strength : {33, 47, 52, 55, 56, 58, 59, 61, 62, 65, 71, 75}) {
        rows.append("2x4,").append(std::to_string(strength)).append("\n");
    }
    const std::string line = "floor " + folder.file(rows) + metric_joists +
                             "--strength MOR --prior-cv 0.25 --dead 0.5kPa --live 1kPa ";
    const double stated = joist_risk(line + "--tested-section 2x4");
    CHECK(joist_risk(line + "--nominal-size size --span-ratio 18") == relative(stated, 1e-3));
    CHECK(joist_risk(line) < stated / 2);
}

TEST_CASE("floor reads one station's winters, with those that had no snow") {
    const scratch_folder folder;
    std::string rows = "station,winter,swe\n";
    int winter = 2000;
    for (const int swe :
         {81, 0, 12, 205, 25, 31, 150, 44, 52, 60, 75, 0, 94, 110, 118, 131, 36, 172, 18, 260}) {
        const std::string year = std::to_string(++winter);
        rows.append("A,").append(year).append(",").append(std::to_string(swe)).append("\n");
        rows.append("B,").append(year).append(",").append(std::to_string(swe / 2)).append("\n");
    }
    const std::string line =
        class_floor + "--dead 0.5kN/m2 --snow-column swe --snow-record " + folder.file(rows);
    const auto found = tool_json(line + " --snow-unit mm --snow-where station=A");
    CHECK(number_at(found, "/loads/snow/fifty_year_ground") ==
          relative(336.86918 * 9.80665e-3, 1e-7));
    CHECK(text_at(found, "/grades/0/leading_load") == "snow");
    check_fault(run_tool(line + " --snow-unit mm"), latewood::cli::bad_file, "--snow-where");
    check_fault(run_tool(line + " --snow-where station=A"), latewood::cli::bad_request,
                "--snow-unit");
}

TEST_CASE("floor makes a page for a client, and a table") {
    const scratch_folder folder;
    const std::string line = "floor " + demo_file() + " --strength MOR --strength-unit MPa" +
                             metric_joists + "--dead 0.5kN/m2 --live 1.5kN/m2 --grade grade";
    const tool_run done =
        run_tool(line + " --csv --html " + folder.path("page.html"), {"--title", "Mill <Lane>"});
    CHECK(occurrences(done.out, "\n") == 4);
    const std::string page = bytes_of(folder.path("page.html"));
    CHECK(page == mentions("<h1>Mill &lt;Lane&gt;</h1>"));
    CHECK(page == mentions("neither a code check nor an engineer"));
    CHECK(page == mentions("shear, bearing, buckling, vibration, connections"));
    CHECK(occurrences(page, "<svg") == 2);
}

TEST_CASE("floor refuses a quantity that it would have to guess") {
    const auto refused = [](const std::string& line, const std::string& cause) {
        CAPTURE(line);
        check_fault(run_tool(line), latewood::cli::bad_request, cause);
    };
    for (const char* load : {"0.5", "normal:mean=0.5,cv=0.1", "characteristic:0.5"}) {
        refused(class_floor + "--dead " + load, "a bare number is refused");
    }
    for (const char* load : {"0.5kN/m", "0,5kN/m2", "5MPa"}) {
        refused(class_floor + "--dead " + load, "is no unit");
    }
    const std::string loaded = class_floor + "--dead 0.5kN/m2 ";
    refused(loaded + "--live normal:mean=1kPa,sd=9psf", "one unit");
    refused(loaded + "--snow gumbel:mean=1kPa,cv=0.3,years=30 --service-life 50", "--service-life");
    refused(loaded + "--target 0.5", "--target");
    refused(loaded + "--pitch 30", "--pitch");
    refused(loaded + "--sheathing 22mm", "--sheathing-modulus");
    const std::string unsized = "floor --class C24 --dead 0.5kN/m2 --spacing 600mm ";
    refused(unsized + "--section 45x195 --span 4.5m", "a bare number is refused");
    refused(unsized + "--section 45x195mm --span 4.5", "a bare number is refused");
    refused(unsized + "--section 45x195mm --span 4.5mm", "span");
    const std::string tests =
        "floor " + demo_file() + " --strength MOR --dead 0.5kN/m2" + metric_joists;
    refused(tests, "--strength-unit");
    refused(tests + "--strength-unit psi", "far too low");
}
