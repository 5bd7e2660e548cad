#include "cli/running.hpp"
#include "support/checks.hpp"

#include <sstream>

namespace latewood::test::grader {
namespace {

constexpr const char* species_file = LATEWOOD_SOURCE_DIR "/examples/cli/demo/simulated-species.csv";
constexpr const char* first_model = LATEWOOD_PUBLISHED_DIR "/models/version-1.json";

/// Of a piece of the species north with 10.5 GPa and 430 kg/m³, by that model. This and the other
/// bounds are from a Python program that follows docs/reference/model-file.md.
constexpr double north_bound = 33.44951909937852;

nlohmann::json scored(const std::string& bytes, const std::string& options = "") {
    const scratch_folder folder;
    return tool_json("predict " + options,
                     {"--model", first_model, "--pieces", folder.file(bytes)});
}

std::string with_change(const std::string& from, const std::string& to) {
    std::string text = bytes_of(first_model);
    return text.replace(text.find(from), from.size(), to);
}

}  // namespace

TEST_CASE("predict opens a model of the first version, and gives its bounds") {
    const std::string pieces = "species,MOE,density\nnorth,10.5,430\nWest,7,380\neast,21,500\n";
    const auto found = scored(pieces);
    CHECK(number_at(found, "/pieces/0/median") == relative(42.324530274958384, 1e-12));
    CHECK(number_at(found, "/pieces/0/lower_bound") == relative(north_bound, 1e-12));
    CHECK(number_at(found, "/pieces/1/lower_bound") == relative(21.70665072906017, 1e-12));
    CHECK(number_at(found, "/pieces/2/lower_bound") == relative(45.94895828463558, 1e-12));
    CHECK(text_at(found, "/pieces/1/status") == "scored");
    CHECK(text_at(found, "/pieces/2/status") == "outside");
    CHECK(text_at(found, "/units/strength") == "MPa");
    CHECK(number_at(scored(pieces, "--probability 0.013"), "/pieces/1/lower_bound") ==
          relative(18.95342154746094, 1e-12));
    CHECK(text_at(scored(pieces, "--probability 1e-6"), "/findings/0/text") ==
          mentions{"extrapolation"});
}

TEST_CASE("predict saves a model that gives the same bounds, however its predictors are named") {
    const scratch_folder folder;
    const std::string model = folder.path("model.json");
    const std::string page = folder.path("page.html");
    const auto fitted = [&](const std::string& predictors) {
        return tool_json("predict --strength MOR " + predictors,
                         {species_file, "--save", model, "--html", page})
            .at("pieces");
    };
    const auto pieces = fitted("--predictor MOE density species");
    CHECK(pieces.size() == 600);
    CHECK(fitted("--predictor 4 --predictor density,species") == pieces);
    CHECK(tool_json("predict", {species_file, "--model", model}).at("pieces") == pieces);
    CHECK(occurrences(bytes_of(page), "<figure>") == 2);
    const std::string other = folder.file("notes");
    const std::string line = "predict --predictor MOE --strength MOR";
    check_fault(run_tool(line, {species_file, "--save", other}), cli::not_written, "--force");
    check_fault(run_tool(line + " --force", {species_file, "--pieces", other, "--save", other}),
                cli::not_written, "file of data");
    CHECK(bytes_of(other) == "notes");
    check_fault(run_tool("predict --predictor MOR --strength MOR", {species_file}), cli::bad_file,
                "no predictor");
    check_fault(run_tool("predict --strength MOR", {species_file}), cli::bad_request,
                "--predictor");
}

TEST_CASE("predict adjusts the tested strengths, and its model says so") {
    std::istringstream lines(bytes_of(species_file));
    std::string text;
    for (std::string line; std::getline(lines, line);) {
        text += line + (text.empty() ? ",depth (mm)\n" : ",100\n");
    }
    const scratch_folder folder;
    const std::string file = folder.file(text);
    const std::string model = folder.path("model.json");
    const auto plain = tool_json("predict --strength MOR --predictor MOE", {file});
    CHECK(run_tool("predict --strength MOR --predictor MOE --depth depth --save", {model, file})
              .code == 0);
    const auto kept = tool_json("predict", {"--model", model, "--pieces", file});
    CHECK(number_at(kept, "/pieces/0/lower_bound") ==
          relative(number_at(plain, "/pieces/0/lower_bound") / std::pow(1.5, 0.2), 1e-6));
    CHECK(text_at(kept, "/model/adjustment") == mentions{"for depth"});
}

TEST_CASE("predict refuses a model that is newer, damaged or none") {
    const scratch_folder folder;
    const auto with = [&](const std::string& bytes) {
        return run_tool("predict", {"--model", folder.file(bytes, "model.json")});
    };
    check_fault(with(with_change("\"version\": 1", "\"version\": 2")), cli::bad_file, "newer");
    check_fault(with(with_change("\"location\": 2.", "\"location\": 3.")), cli::bad_file,
                "changed");
    check_fault(with(with_change("\"GPa\"", "\"MPa\"")), cli::bad_file, "changed");
    check_fault(with(with_change("\"sha256\"", "\"sum\"")), cli::bad_file, "damaged");
    check_fault(with(bytes_of(first_model).substr(0, 4000)), cli::bad_file, "cut short");
    check_fault(with("MOR\n40\n"), cli::bad_file, "no strength model");
    // Another program may space and order it anew.
    CHECK(with(nlohmann::json::parse(bytes_of(first_model)).dump()).code == 0);
}

TEST_CASE("predict marks each row that it cannot score, and drops none") {
    const auto found = scored("name,species,MOE,density\n"
                              "a,x,broken,NA\nb,north,,430\nc,oak,10.5,430\nd,north,10500,430\n"
                              "e,north,10,5,430\nf,north\n,,,\n\"h,north,10.5,430\n"
                              "i,north,0,430\n\nj\xC3\xA4,north,10.5,430",
                              "--id name");
    const std::vector<std::string> notes{
        "no plain number", "MOE (GPa) is missing", "not tested", "nothing like",
        "more cells",      "fewer cells",          "missing",    "quote",
        "nothing like"};
    REQUIRE(found.at("pieces").size() == notes.size() + 1);
    for (std::size_t i = 0; i < notes.size(); ++i) {
        const std::string piece = "/pieces/" + std::to_string(i);
        CHECK(text_at(found, piece + "/note") == mentions{notes[i]});
        CHECK(text_at(found, piece + "/lower_bound") == "null");
        CHECK(text_at(found, piece + "/line") == std::to_string(i + 2));
    }
    CHECK(text_at(found, "/pieces/9/id") == "j\xC3\xA4");
    CHECK(number_at(found, "/pieces/9/lower_bound") == relative(north_bound, 1e-12));
    CHECK(number_at(found, "/scoring/unscored") == 9);
    CHECK(text_at(found, "/findings/0/caution") == "true");
    CHECK(scored("species,MOE,density\n").at("pieces").empty());
}

TEST_CASE("predict reads pieces in another layout and unit, and refuses what it cannot convert") {
    for (const char* bytes :
         {"Line 2, Monday\n\ndensity [g/cm3];Species;MOE (N/mm2)\n0,430;north;10500\n",
          "MOE\tdensity\tspecies\nMPa\tkg/m3\t\n10,500\t430\tnorth\n",
          "MOE;density;species\r10,500;430;north\r",
          "MOE   density  species\n10.5  430      north\n"}) {
        INFO(std::string(bytes));
        const auto found = scored(bytes);
        CHECK(found.at("pieces").size() == 1);
        CHECK(number_at(found, "/pieces/0/lower_bound") == relative(north_bound, 1e-12));
    }
    const scratch_folder folder;
    const auto with = [&](const std::string& bytes) {
        return run_tool("predict --json", {folder.file(bytes), "--model", first_model});
    };
    check_fault(with("MOE (mm),density,species\n10,430,north\n"), cli::bad_file, "needs it in");
    check_fault(with("MOE,species\n10,north\n"), cli::bad_file, "density");
}

TEST_CASE("predict streams a file that is longer than its buffer") {
    constexpr std::size_t rows = 3000;
    std::string bytes = "species,MOE,density,remark\r\n";
    for (std::size_t i = 0; i < rows; ++i) {
        bytes += "north,10.5,430,\"" + std::string(1000 + i % 7, 'x') + "\r\nand more\"\r\n";
    }
    const scratch_folder folder;
    const std::string table =
        run_tool("predict --csv", {folder.file(bytes), "--model", first_model}).out;
    CHECK(table.starts_with("line,id,median,lower_bound,probability,unit,status,note\n2,,42.3245"));
    CHECK(occurrences(table, "\n") == rows + 1);
    CHECK(occurrences(table, ",33.449519") == rows);
    CHECK(table == mentions{"\n6000,,"});
}

TEST_CASE("settings sorts by the predicted bound, and predict then accepts the same pieces") {
    const scratch_folder folder;
    const std::string model = folder.path("model.json");
    const std::string line =
        "settings --strength MOR --predictor MOE --predictor density --fifth-percentile 36";
    const auto by_bound = tool_json(line + " --indicator bound", {species_file, "--save", model});
    const auto by_squares = tool_json(line, {species_file});
    CHECK(by_bound.at("grades").at(0).at("yields") == by_squares.at("grades").at(0).at("yields"));
    CHECK(number_at(by_bound, "/grades/0/yields/least_squares") ==
          number_at(by_squares, "/grades/0/yield"));
    const auto pieces = tool_json("predict", {species_file, "--model", model}).at("pieces");
    CHECK(share_where(pieces.size(), [&](std::size_t i) {
              return number_at(pieces.at(i), "/lower_bound") >=
                     number_at(by_bound, "/grades/0/limit");
          }) == number_at(by_bound, "/grades/0/yields/predicted_bound"));
    check_fault(run_tool(line, {species_file, "--save", model}), cli::bad_request, "--indicator");
}

}  // namespace latewood::test::grader
