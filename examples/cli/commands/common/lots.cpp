#include "commands/common/lots.hpp"

#include "render/format.hpp"
#include "render/sheet.hpp"

namespace latewood::cli {

void add_lots(const data_set& data, const std::string& heading, const named_lots& grades,
              document& page) {
    if (grades.empty()) {
        return;
    }
    const bool named = !data.lots.values.empty();
    const bool weighted = !data.weights.values.empty();
    sheet table(named ? "The lots, by " + data.lots.title : "The weights, by " + data.weights.title,
                named ? cells{heading, "lots", "their share of\nthe variance", "effective\npieces",
                              "normal\nlimit", "lots that\nstand apart"}
                      : cells{heading, "effective\npieces"});
    for (const auto& [name, lots] : grades) {
        std::vector<std::string> apart;
        for (std::size_t i = 0; i < lots.apart.size(); ++i) {
            apart.push_back(lots.names_apart[i] +
                            (lots.apart[i].mean < lots.apart[i].others ? " (weak)" : " (strong)"));
        }
        const std::string effective = fixed(lots.effective_pieces, 0);
        table.row(name,
                  !named
                      ? cells{effective}
                      : cells{std::to_string(lots.count),
                              table.cell("share", lots.variance_share,
                                         [](double share) { return fixed(100 * share, 0) + "%"; }),
                              effective,
                              table.cell("normal limit", lots.normal_limit,
                                         [](double limit) { return number(limit); }),
                              apart.empty() ? "none found" : listed(apart)});
    }
    table.note(std::string("The effective pieces are as many independent ones") +
               (weighted ? " of equal weight" : "") +
               " as would show the 5th percentile equally well.");
    if (named) {
        table.note(std::string("The normal limit is the tolerance limit for new lots if strength "
                               "is normally distributed") +
                   (weighted ? "." : ", by the method of CMH-17.") +
                   " The nonparametric limit presumes no distribution.");
    }
    table.add_to(page);
}

std::string independence_in_words(const data_set& data) {
    const std::string weights =
        data.weights.values.empty() ? "" : " Each piece counts by its " + data.weights.title + ".";
    return (data.lots.values.empty()
                ? "The pieces are taken as independent. If they came by the "
                  "log, the mill or the shift, give " +
                      option("lot") + "."
                : "The confidence allows for the lots, and is for timber from new ones.") +
           weights;
}

}  // namespace latewood::cli
