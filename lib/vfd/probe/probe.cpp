#include "vfd/probe/probe.h"

#include <fmt/core.h>

#include "vfd/base/error.h"
#include "vfd/probe/gu7000/family.h"
#include "vfd/probe/k61x/family.h"

namespace vfd {
namespace {

const ProbeFamily& family_of(const Model& model) {
    return model.family == Family::K61x ? k61x::probe_family() : gu7000::probe_family();
}

/// The lowest rate goes first. A byte that is sent faster than the module listens ends early, so
/// its last bits read as ones: it is a stray character, and cannot wipe the legible line.
std::vector<int> show_rates(ProbeLine& line, const Model& model) {
    constexpr Duration time_to_read = 1s;
    std::vector<int> shown;
    for (const int baud : model.bauds) {
        if (line.tune(baud, false)) {
            line.report(fmt::format("showing '{}' at that rate", rate_on_screen(baud)));
            family_of(model).show(line, model, rate_on_screen(baud));
            line.pause(time_to_read);
            shown.push_back(baud);
        }
    }
    return shown;
}

/// The rates come last, as questions can spoil what is on the screen.
ProbeResult ask_or_show_rates(ProbeLine& line, const Model& model) {
    ProbeResult result = family_of(model).question(line, model);
    if (!result.found) {
        result.rates_shown = show_rates(line, model);
    }
    return result;
}

std::string_view yes_or_no(bool value) {
    return value ? "yes" : "no";
}

std::string busy_line_keys(const FoundSettings& found) {
    constexpr std::string_view no_handshake = "handshake = none\ninvert-busy = no\n";
    if (found.busy_line == Handshake::None) {
        return fmt::format("# Neither CTS nor DSR follows the module's busy line.\n{}",
                           no_handshake);
    }
    std::string_view handshake = "dsr";
    if (found.busy_line == Handshake::Cts) {
        // A driver can watch CTS for us only the usual way up.
        handshake = found.invert_busy ? "cts" : "rtscts";
    }
    if (found.has_buffer) {
        return fmt::format("handshake = {}\ninvert-busy = {}\n", handshake,
                           yes_or_no(found.invert_busy));
    }
    return fmt::format(
        "{}# The busy line works, but with no buffer it is asked before every byte, which is slow\n"
        "# behind USB. If bytes get lost, remove the # from these:\n"
        "# handshake = {}\n# invert-busy = {}\n",
        no_handshake, handshake, yes_or_no(found.invert_busy));
}

std::string model_key(const std::string& product) {
    try {
        return fmt::format("model = {}\n", find_model(product).name);
    } catch (const UsageError&) {
        return fmt::format("# It calls itself '{}', which these tools cannot drive by that name.\n",
                           product);
    }
}

}  // namespace

std::string rate_on_screen(int baud) {
    return fmt::format("{} bps", baud);
}

ProbeResult probe(const Model& model, const ProbeHooks& hooks, SerialSettings usual,
                  Duration timeout) {
    usual = {.baud = model.factory_baud,
             .awaits_replies = usual.awaits_replies,
             .write_delay = usual.write_delay};
    ProbeLine line(hooks, usual, timeout);
    if (!model.has(Feature::Replies)) {
        return {.rates_shown = show_rates(line, model)};
    }
    ProbeResult result = ask_or_show_rates(line, model);
    if (!result.found) {
        // Showing the rates has filled out any command that garbage had begun.
        line.report("no answer yet; trying once more, in case it was inside a command");
        result = ask_or_show_rates(line, model);
    }
    return result;
}

// Every key is given, even at its default, so that it overrides an older line in the file.
std::string config_lines(const Model& model, const ProbeResult& result, bool is_on_gpio) {
    if (!result.found) {
        std::string text = "# Remove the # from the line with the rate that the screen shows.\n";
        for (const int baud : result.rates_shown) {
            text += fmt::format("# baud = {}\n", baud);
        }
        return text;
    }
    const FoundSettings& found = *result.found;
    std::string text =
        fmt::format("baud = {}\nparity = {}\n", found.baud, found.even_parity ? "even" : "none");
    if (!model.has(Feature::Checksum)) {
        return model_key(found.product) + text;
    }
    if (model.has(Feature::Packets)) {
        text += fmt::format("packets = {}\nbuffer = {}\n", yes_or_no(found.packets),
                            found.has_buffer ? model.receive_buffer : 0);
    } else if (found.has_buffer) {
        text += "# It answers as A8 firmware does: check the model against its label.\n";
    }
    if (!is_on_gpio) {
        text += busy_line_keys(found);
    }
    return text + fmt::format("# Its checksum {} the request, and counts hex escapes as {}.\n",
                              found.sums_request ? "includes" : "leaves out",
                              found.sums_escapes ? "sent" : "decoded");
}

std::string what_to_check(const Model& model) {
    std::vector<std::string_view> checks{
        "the module is not waiting inside a command: switch it off and on, and probe again",
        "the module has its supply, and shares its ground with the port",
        "the port's TX goes to the module's data input",
        "the levels match: logic and RS-232 are each other's inverse, and RS-232 can destroy a "
        "logic input"};
    for (const std::string_view check : family_of(model).checks(model)) {
        checks.push_back(check);
    }
    checks.emplace_back("the model is the one on the module's label");
    std::string text;
    for (std::size_t i = 0; i < checks.size(); ++i) {
        text += fmt::format("{}{}. {}", i == 0 ? "" : "\n", i + 1, checks[i]);
    }
    return text;
}

}  // namespace vfd
