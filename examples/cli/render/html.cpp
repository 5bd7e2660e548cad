#include "render/document.hpp"
#include "render/format.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <string_view>
#include <utility>

namespace latewood::cli {
namespace {

constexpr std::string_view page_head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 Helvetica, Arial, sans-serif; color: #1a1a1a; background: #fff;
       max-width: 68rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
h1 { font-size: 1.6em; }
h2 { font-size: 1.25em; margin-top: 2.2em; border-bottom: 2px solid #0072b2; break-after: avoid; }
p, li { max-width: 54rem; }
ul { list-style: none; padding: 0; }
li { margin: .45em 0; padding: .2em .7em; border-left: 4px solid #bbb; break-inside: avoid; }
li.caution { border-color: #d55e00; background: #fdf3ea; }
.table { margin: 1.6em 0; overflow-x: auto; break-inside: avoid; }
h3 { font-size: 1em; margin: 0 0 .4em; }
table { border-collapse: collapse; font-size: .93em; border-block: 1.5px solid #333; }
th, td { padding: .22em .7em; text-align: right; white-space: nowrap; }
th { font-weight: normal; vertical-align: bottom; border-bottom: 1px solid #333; }
tbody tr:nth-child(even) { background: #f4f4f4; }
.words { text-align: left; }
.table p, figcaption, footer { font-size: .86em; color: #4a4a4a; margin: .35em 0; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 21rem), 1fr));
           gap: 1.2em; margin: 1.2em 0; }
@media (min-width: 48rem) { .figures { grid-template-columns: 1fr 1fr; } }
figure { margin: 0; break-inside: avoid; }
figure > svg { width: 100%; height: auto; }
details { margin: .6em 0; }
details:first-of-type { margin-top: 2em; }
summary { cursor: pointer; font-size: 1.15em; font-weight: bold; padding: .3em 0;
          border-bottom: 2px solid #0072b2; break-after: avoid; }
footer { margin-top: 2.5em; padding-top: .5em; border-top: 1px solid #bbb; break-inside: avoid; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .15em 1em; margin: .4em 0; }
dd { margin: 0; font-family: Menlo, Consolas, monospace; overflow-wrap: anywhere; }
@media screen and (max-width: 52rem) {
  body { margin: 1rem auto; }
  .cards table, .cards tbody { display: block; }
  .cards thead, .cards td:empty { display: none; }
  .cards tr { display: grid; grid-template-columns: repeat(auto-fill, minmax(8.6rem, 1fr)); padding: .4em 0; }
  .cards td { text-align: left; white-space: normal; padding: .2em .4em; font-weight: bold; }
  .cards td::before { content: attr(data-heading); display: block; font-size: .85em;
                      font-weight: normal; color: #4a4a4a; }
}
@page { margin: 16mm; }
@media print {
  body { font-size: 9pt; max-width: none; margin: 0; padding: 0; }
  .figures { grid-template-columns: 1fr 1fr; }
  .table { overflow: visible; }
  th, td { padding: .15em .45em; }
  td.words { white-space: normal; }
  .table { margin: 1.1em 0; }
  details:not([open]) { display: none; }
  summary { list-style: none; }
  body.compact { font-size: 8.5pt; line-height: 1.3; }
  .compact h2, .compact footer { margin-top: 1em; }
  .compact li { margin: .25em 0; padding-block: 0; }
  .compact .table, .compact .figures { margin: .8em 0; }
}
</style>
)";

std::string tagged(const std::string& tag, const std::string& text) {
    return "<" + tag + ">" + escaped(text) + "</" + tag + ">\n";
}

std::string as_html(const section& block) {
    return tagged("h2", block.title);
}

std::string as_html(const paragraph& block) {
    return tagged("p", block.text);
}

std::string as_html(const findings& block) {
    std::string text;
    for (const finding& item : block) {
        text += item.caution ? R"(<li class="caution"><strong>Caution:</strong> )" : "<li>";
        text += escaped(item.text) + "</li>\n";
    }
    return block.empty() ? "" : "<ul>\n" + text + "</ul>\n";
}

std::string heading_lines(const std::string& heading) {
    std::string text;
    for (std::size_t start = 0; start <= heading.size();) {
        const std::size_t end = (std::min)(heading.find('\n', start), heading.size());
        text += (start == 0 ? "" : "<br>") + escaped(heading.substr(start, end - start));
        start = end + 1;
    }
    return text;
}

/// On a narrow screen the rows of an answer become cards. Evidence scrolls sideways instead.
std::string as_html(const grid& block, bool cards) {
    std::string text = std::string("<div class=\"table") + (cards ? " cards" : "") + "\">\n" +
                       tagged("h3", block.caption) + "<table>\n<thead><tr>";
    std::vector<std::string> openings;
    for (std::size_t column = 0; column < block.header.size(); ++column) {
        openings.emplace_back(block.wordy(column) ? R"( class="words">)" : ">");
        text += "<th" + openings.back() + heading_lines(block.header[column]) + "</th>";
    }
    text += "</tr></thead>\n<tbody>\n";
    for (std::size_t row = 0; row < block.rows.size(); ++row) {
        text += "<tr>";
        for (std::size_t column = 0; column < block.header.size(); ++column) {
            std::string heading = block.header[column];
            std::ranges::replace(heading, '\n', ' ');
            text += cards ? "<td data-heading=\"" + escaped(heading) + '"' : "<td";
            text += openings[column] + escaped(block.cell(row, column)) + "</td>";
        }
        text += "</tr>\n";
    }
    text += "</tbody>\n</table>\n";
    for (const std::string& note : block.notes) {
        text += tagged("p", note);
    }
    return text + "</div>\n";
}

std::string as_html(const plot_row& block) {
    std::string text;
    for (const plot& figure : block) {
        text +=
            "<figure>\n" + to_svg(figure) + tagged("figcaption", figure.caption) + "</figure>\n";
    }
    return block.empty() ? "" : "<div class=\"figures\">\n" + text + "</div>\n";
}

/// A page is for readers who have no command line.
std::string in_plain_words(std::string_view name, std::string_view value) {
    const std::string words = "the option “" + std::string(name) + "”";
    return value.empty() ? words : words + " as " + std::string(value);
}

}  // namespace

std::string to_html(const document& written, const std::vector<record_entry>& record) {
    const document content = spelled(written, in_plain_words);
    std::string page =
        std::string(page_head) + "<meta name=\"generator\" content=\"" + program_version() +
        "\">\n" + tagged("title", content.title) +
        (content.compact ? "</head>\n<body class=\"compact\">\n" : "</head>\n<body>\n") +
        tagged("h1", content.title);
    bool in_fold = false;
    const auto close_fold = [&] { page += std::exchange(in_fold, false) ? "</details>\n" : ""; };
    const auto append = [&]<class Block>(const Block& block) {
        if constexpr (std::same_as<Block, section>) {
            close_fold();
            in_fold = block.folded;
            page += !in_fold ? as_html(block)
                             : (content.unfolded ? "<details open>\n" : "<details>\n") +
                                   tagged("summary", block.title);
        } else if constexpr (std::same_as<Block, grid>) {
            page += as_html(block, !in_fold);
        } else if constexpr (!std::same_as<Block, hint>) {
            page += as_html(block);
        }
    };
    for (const auto& block : content.blocks) {
        std::visit(append, block);
    }
    close_fold();
    page += "<footer>Made by " + program_version() + ".\n<dl>\n";
    for (const auto& [name, value] : record) {
        page += tagged("dt", name) + tagged("dd", value);
    }
    return page + "</dl>\n</footer>\n</body>\n</html>\n";
}

}  // namespace latewood::cli
