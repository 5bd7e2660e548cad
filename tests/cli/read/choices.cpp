// Choosing rows, bounds in the place of strengths, and load curves in the place of pieces.

#include "cli/read/reading.hpp"
#include "cli/read/simulated.hpp"
#include "support/checks.hpp"

namespace latewood::test::choices {
namespace {

std::string chosen(const std::string& text, std::vector<cli::condition> where) {
    return read_column(text, "MOR", {.where = std::move(where)});
}

/// The readings of a simulated test, whose load rises to 12.5 and then drops.
std::string curve(const std::string& header, double first_load, double noise, double jitter) {
    seeded_draws draw(1);
    std::string text = header + "\n";
    double time = 0;
    for (int i = 0; i <= 220; ++i) {
        const double share = i / 200.0;
        const double load =
            i > 200 ? 2 : first_load + (12.5 - first_load) * share * (1.4 - 0.4 * share);
        text += with_decimals(time, 3) + "," +
                with_decimals(load - (i == 200 ? 0 : noise * draw.uniform()), 3) + "\n";
        time += 0.1 + jitter * draw.uniform();
    }
    return text;
}

}  // namespace

TEST_CASE("rows are chosen by comparing numbers") {
    const std::string text = "Site;MC;MOR\nN;9,5;31\nS;12;45\nE;18,2;52\nN;20;60\nW;wet;70\n";
    CHECK(chosen(text, {{"MC", "12", ">="}, {"MC", "20", "<"}, {"Site", "W", "!="}}) == "45 52");
    CHECK(chosen(text, {{"MC", "9,5", ">"}, {"Site", "N"}, {"Site", "S"}}) == "45 60");
    CHECK(chosen(text, {{"Site", "N", "!="}, {"Site", "W", "!="}, {"MC", "12.0", "<="}}) == "45");
    check_message(chosen(text, {{"MC", "20", "<"}}), "refused: line 6, column 2");
    check_message(chosen(text, {{"MC", "dry", "<"}}), "refused: \"dry\"", "--where");
    check_message(chosen("MC,MOR\n9,31\n,45\n", {{"MC", "20", "<"}}), "31 ! line 3: left out");
    CHECK(told_of(text, source_with({.where = {{"MOR", "40", ">"}}})) == mentions{"unsafe"});
}

TEST_CASE("rows are chosen by their dates, in any usual spelling") {
    for (const char* text : {"Date,MOR\n2024-02-29,31\n2024-03-01T16:20:05,45\n2024-03-14,52\n",
                             "Date,MOR\n29.2.2024,31\n01.03.2024 16:20,45\n14.03.24,52\n",
                             "Date,MOR\n29/02/2024,31\n01/03/2024 16:20,45\n14/03/2024,52\n",
                             "Date,MOR\n2/29/2024,31\n3/1/2024 4:20 PM,45\n3/14/2024,52\n",
                             "Date,MOR\n29-Feb-24,31\n1 March 2024 16:20,45\nMar 14 2024,52\n"}) {
        INFO(std::string(text));
        CHECK(chosen(text, {{"Date", "2024-03-01"}}) == "45");
        CHECK(chosen(text, {{"Date", "2024-03"}}) == "45 52");
        CHECK(chosen(text, {{"Date", "2024-03-01", "<="}}) == "31 45");
        CHECK(chosen(text, {{"Date", "2024-03-01", ">"}}) == "52");
        CHECK(chosen(text, {{"Date", "2024-03-01 16:00", ">="}}) == "45 52");
    }
    check_message(chosen("Date,MOR\n01/02/2024,31\n03/02/2024,45\n", {{"Date", "2024-02-02", "<"}}),
                  "refused: line 2", "day or the month");
    check_message(chosen("Date,MOR\n2024-02-30,31\n", {{"Date", "2024-03-01", "<"}}),
                  "refused: line 2", "not a date");
}

TEST_CASE("a bound from above is a piece that broke, and no advice drops it") {
    const std::string text = "MOR,Broke,MOE\n31.25,yes,9.1\n< 20,yes,NaN\n>40,no,#N/A\n≤18,,8\n";
    cli::source from = source_with(&cli::source::status, "Broke");
    from.stiffness = "MOE";
    const cli::data_set data = loaded(text, from);
    CHECK(data.warnings.empty());
    REQUIRE(cli::loads_of(data.pieces) == std::vector<double>{31.25, 20, 40, 18});
    for (std::size_t i = 0; i < data.pieces.size(); ++i) {
        CHECK(data.pieces[i].at_most == (i % 2 == 1));
        CHECK(data.pieces[i].broken == (i != 2));
        CHECK(std::isnan(data.pieces[i].stiffness) == (i == 1 || i == 2));
    }
    CHECK(cli::strength_sample(data.pieces).exact_count() == 1);
    CHECK(told_of("MOR,Broke,MOE\n31,yes,9\n<20,no,9\n", from) == mentions{"refused: line 3"});
    CHECK(told_of(text, source_with({.missing = {"<20"}})) == mentions{"every figure is too high"});
    CHECK(told_of("MOR\n-31\n<-20\n") == mentions{"without their signs"});
    CHECK(told_of("MOR\n31\n45\nNaN\n") == mentions{"refused: line 4"});
    for (const std::string cell : {"(12.4)", "~12", "10-15"}) {
        const std::string told = told_of("MOR\n31\n45\n" + cell + "\n");
        CHECK(told == mentions{"<20"});
        CHECK(told.find("--") == std::string::npos);
    }
}

TEST_CASE("one specimen's load curve is refused, but sorted pieces are not") {
    const cli::source second = source_with(&cli::source::strength, "2");
    for (const std::string& text : {curve("Time,Load", 3, 0, 0), curve("Weg,Kraft", 0, 0, 0.3),
                                    curve("a,b", 0, 0.1, 0.3), curve("a,b", 0, 0, 0)}) {
        CHECK(told_of(text, second) == mentions{"load curve, with a peak of 12.500"});
    }
    cli::source insisting = second;
    insisting.id = "none";
    CHECK(loaded(curve("Time,Load", 3, 0, 0), insisting).pieces.size() == 221);

    std::string sorted = "Rank,Position,Time to failure (s),MOR\n";
    seeded_draws draw(2);
    double hazard = 0;  // Rényi's representation gives a sample in its order.
    for (int rank = 1; rank <= 60; ++rank) {
        hazard += draw.weibull(1) / (61 - rank);
        const double strength = 55 * std::pow(hazard, 0.25);
        sorted += std::to_string(rank) + "," + with_decimals(rank / 61.0, 4) + "," +
                  with_decimals(6 * strength + rank % 3, 0) + "," + with_decimals(strength) + "\n";
    }
    INFO(told_of(sorted));
    CHECK(told_of(sorted).empty());
}

}  // namespace latewood::test::choices
