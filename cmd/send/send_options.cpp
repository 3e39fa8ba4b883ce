#include "send/send_options.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <utility>

#include "options/mounting_option.h"
#include "send/port.h"
#include "vfd/bus/linux/gpio_chips.h"
#include "vfd/link/sender.h"

namespace vfd::cmd {
namespace {

constexpr double seconds_in_a_year = 365.0 * 86400;
constexpr std::string_view flashing_group = "Flashing";
constexpr std::string_view sharing_group = "Sharing a display";

constexpr std::array<std::string_view, 3> layer_options{"--name", "--page", "--for"};
/// The options that ask something of a server, in place of sending a stream.
constexpr std::array<std::pair<std::string_view, Request::Purpose>, 4> queries{
    {{"--remove", Request::Purpose::Remove},
     {"--show", Request::Purpose::Show},
     {"--status", Request::Purpose::Status},
     {"--snapshot", Request::Purpose::Snapshot}}};

void check_line_names(const Wiring& wiring, const CommandLine& line) {
    const LineNames& lines = wiring.lines;
    std::vector<std::pair<std::string_view, std::string>> named{{"--busy-line", lines.busy},
                                                                {"--reset-line", lines.reset},
                                                                {"--irq-line", lines.irq},
                                                                {"--strobe-line", lines.strobe},
                                                                {"--read-line", lines.read}};
    for (const std::string& name : lines.data) {
        named.emplace_back("--data-lines", name);
    }
    for (const auto& [option, name] : named) {
        try {
            if (!name.empty()) {
                check_line_name(name, wiring.interface.bus == BusKind::Parallel);
            }
        } catch (const UsageError& error) {
            throw UsageError(fmt::format("{}: {}", line.place_of(option), error.what()),
                             error.remedy());
        }
    }
}

/// For a model that replies on some buses. One that never does has its own message.
void require_replies(const Connection& connection, bool listens, const CommandLine& line) {
    const Interface& interface = connection.wiring.interface;
    if (interface.has_replies || !connection.model.has(Feature::Replies)) {
        return;
    }
    for (const auto& [option, is_used] :
         {std::pair("--verify", connection.send.verify),
          std::pair("--packets", connection.send.packets), std::pair("--listen", listens)}) {
        if (is_used) {
            throw UsageError(
                fmt::format("{} needs replies, and the {} sends none on its {} interface",
                            line.place_of(option), connection.model.name,
                            type_of(interface.bus).title),
                "leave it out, or use one of the module's serial interfaces");
        }
    }
}

}  // namespace

SendCommandLine::SendCommandLine(CommandLine& line, const Console& console)
    : line_(&line), console_(&console), settings_(line, console) {
    for (const std::string_view group :
         {serial_group, flashing_group, sharing_group, bus_group, tuning_group}) {
        line.group(group);
    }
    connection_.emplace(line, settings_, ConnectionOptions::Role::Sender);
    line.group(bus_group);
    line.flag("--reset", job_.resets, "first pulse the reset line, which blanks the module");
    add_common_options(line);
    add_flashing_options(line);
    add_sharing_options(line);
    add_tuning_options(line);
    settle_job(line.parse());
}

void SendCommandLine::add_common_options(CommandLine& line) {
    line.group(common_group);
    line.action(
            "--list-ports", [this] { print_ports(*console_); },
            "list the serial, SPI, I2C and GPIO devices")
        .details(
            "Each line has a port, its description and its by-id name. Nothing is sent on any "
            "bus.");
    line.flag("--probe", probes_, "find the serial settings, and print config lines")
        .details("It replaces what is on the screen.")
        .excludes({"--dry-run", "--raw", "--listen", "--write-eeprom", "--serve"});
    line.flag("--write-eeprom", job_.writes_eeprom, "allow EEPROM writes, and verify them")
        .details("All input is read and checked before any is sent.");
    line.flag("--serve", serves_, "hold the port, and share the screen with later runs")
        .details(
            "The input is the first writer, and it goes on serving after that ends. It waits for a "
            "port that is absent or busy.");
    line.flag("--wait", waits_, "wait for a port that is busy or absent")
        .details(
            "A writer also waits for its server to be restarted, and its screen then comes back. "
            "It waits for ever, unless --timeout is on the command line.");
    line.flag("--listen", job_.listens, "go on printing keys and replies until stopped")
        .details("It also ends when standard output is closed.");
    line.flag("-n,--dry-run", is_dry_, "open no port; report bytes, packets and time")
        .excludes({"--serve"});
}

void SendCommandLine::add_flashing_options(CommandLine& line) {
    line.group(flashing_group);
    line.flag("--verify", send_.verify, "compare a K61x's checksum with ours, for any stream")
        .details("That is done every 512 bytes, whenever the input pauses, and at the end.")
        .excludes({"--no-verify"})
        .config_key_unless([this] { return job_.never_verifies || job_.raw; });
    line.flag("--no-verify", job_.never_verifies, "do not verify, not even EEPROM writes")
        .details(
            "Use it when the module's TXD is not wired. A flash then begins by waiting for as long "
            "as the module can take to start up.");
    line.flag("--json", job_.json, "report a flash or a status as JSON, on standard output")
        .details("The module's replies then go to standard error.")
        .excludes({"--raw", "--dry-run", "--listen"});
    line.flag("--raw", job_.raw, "send the bytes unexamined, with no guards")
        .details("It sends even a picture, and gives no report of a flash.");
}

void SendCommandLine::add_sharing_options(CommandLine& line) {
    line.group(sharing_group);
    line.text("--name", "NAME", name_, "draw the server's layer of that name, in place of the last")
        .details("The old layer goes when the first screen of the new one is ready.");
    line.text("--page", "NAME", page_, "draw on that page of a server's screen")
        .details("The first layer of a page makes it, and it goes with its last.");
    line.duration("--for", "SECONDS", job_.layer.notice_time, 0.01, seconds_in_a_year,
                  "be a notice: lie above a server's other layers for so long")
        .details(
            "The time counts from when the latest screen was delivered. A notice shows on every "
            "page.");
    line.text("--remove", "NAME", name_to_remove_,
              "take a server's layer away, or else the page of that name")
        .details("A writer that is still running brings its layer back with its next screen.");
    line.text("--show", "PAGE", page_to_show_, "turn a server's screen to that page");
    line.flag("--status", wants_status_, "list a server's model, port, pages and layers")
        .details("With `--wait`, it is also the way to wait until a server has started.");
    add_mounting_option(line, job_.mounting, "list boxes as its viewer sees them")
        .details("Streams are turned by the filters, and a server needs no setting for that.")
        .only_for("--status", "the filters, which turn what they draw, and for listing boxes");
    line.flag("--snapshot", takes_snapshot_, "write a stream that draws a server's screen")
        .details("`vfd-decode --screen` shows it.");
    std::vector<std::string> excluded{"--probe", "--dry-run", "--raw", "--write-eeprom"};
    line.named("--name").excludes(excluded);
    line.named("--page").excludes(excluded);
    excluded.emplace_back("--page");
    line.named("--for").excludes(excluded);
    excluded.insert(excluded.end(), {"--name", "--for", "--serve", "--listen"});
    for (const auto& [option, purpose] : queries) {
        line.named(option).excludes(excluded);
        excluded.emplace_back(option);
    }
    line.duration("--page-time", "SECONDS", job_.server.page_time, 0, seconds_in_a_year,
                  "how long a server shows each page; 0 for no turning (default: 5)")
        .config_key();
    line.duration("--refresh", "SECONDS", job_.server.refresh, 0, seconds_in_a_year,
                  "how often a server puts the module right; 0 for never (default: 10)")
        .config_key();
    line.duration("--blank-after", "SECONDS", job_.server.blank_after, 0, seconds_in_a_year,
                  "a server switches the screen off after so long unchanged (default: never)")
        .details(
            "A turn of the pages counts as a change. A change, a key, `--show` or a stream's "
            "`power on` switches it on again.")
        .config_key();
    line.text("--macros", "FILE", job_.macros_path,
              "the stream that stored the module's macros, for a server's writers to run")
        .details("It is not sent. Macros that are stored through the server are known without it.")
        .config_key();
    techniques_.emplace(line);
    for (const std::string_view option : {"--page-time", "--refresh", "--blank-after", "--macros",
                                          "--use", "--avoid", "--conservative"}) {
        line.named(option).only_for("--serve", "the server");
    }
}

void SendCommandLine::add_tuning_options(CommandLine& line) {
    line.group(tuning_group);
    line.duration("--timeout", "SECONDS", send_.timeout, 0.01, 86400,
                  "how long a module may be stuck or silent (default: 2)")
        .details("That is on top of the waits that the stream orders.")
        .config_key();
    line.integer("--retries", "N", send_.retries, 0, 100,
                 "how often to resend a packet (default: 5)")
        .config_key();
}

void SendCommandLine::settle_sharing() {
    for (const auto& [option, name] :
         {std::pair("--name", name_), std::pair("--page", page_),
          std::pair("--remove", name_to_remove_), std::pair("--show", page_to_show_)}) {
        if (name && !is_valid_name(*name)) {
            throw UsageError(
                fmt::format("{}: '{}' will not do as a name", option, *name),
                fmt::format("give 1 to {} bytes of UTF-8 text, without control characters",
                            longest_name));
        }
    }
    job_.layer.name = name_.value_or(name_to_remove_.value_or(""));
    job_.layer.page = page_.value_or(page_to_show_.value_or(""));
    for (const std::string_view option : layer_options) {
        if (line_->is_typed(option)) {
            job_.needs_server_for = option;
        }
    }
    for (const auto& [option, purpose] : queries) {
        if (line_->is_typed(option)) {
            job_.needs_server_for = option;
            job_.query = purpose;
        }
    }
    if (job_.query && !job_.paths.empty()) {
        throw UsageError(job_.needs_server_for + " reads no file",
                         takes_snapshot_ ? "redirect its output to save it" : "");
    }
    if (takes_snapshot_ && output_is_window()) {
        throw UsageError("--snapshot writes a command stream, which would garble the terminal",
                         "pipe it to vfd-decode --screen, or redirect it to a file");
    }
}

void SendCommandLine::settle_job(std::vector<std::string> paths) {
    job_.port = connection_->port();
    // A server is found, and its writers are let in, by the device file.
    if (connection_->names_chip_by_label() && !is_dry_) {
        job_.port = chip_labelled(system_kernel(), job_.port).value_or(job_.port);
    }
    job_.paths = std::move(paths);
    if (line_->is_typed("--timeout")) {
        job_.timeout = send_.timeout;
    }
    if (waits_) {
        job_.patience = job_.timeout.value_or(Request::for_ever);
    }
    settle_sharing();
    job_.server.techniques = techniques_->chosen();
    for (std::optional<Duration>* period :
         {&job_.server.page_time, &job_.server.refresh, &job_.server.blank_after}) {
        if (*period == Duration::zero()) {
            period->reset();
        }
    }
    if (job_.json && !job_.writes_eeprom && !wants_status_) {
        throw UsageError("--json has nothing to report without --write-eeprom or --status");
    }

    if (probes_) {
        job_.mode = Job::Mode::Probe;
        if (!job_.paths.empty()) {
            throw UsageError("--probe sends no stream, so it takes no FILE");
        }
    } else if (!job_.query) {
        job_.mode = serves_ ? Job::Mode::Serve : is_dry_ ? Job::Mode::DryRun : Job::Mode::Send;
        // Standard input stands in for no files, unless it is a keyboard and there is more to do.
        const bool needs_no_input = (job_.listens || serves_) && ::isatty(STDIN_FILENO) != 0;
        job_.reads_standard_input = job_.paths.empty() && !needs_no_input;
    }
}

Connection SendCommandLine::connection_to(const Model& model) const {
    Connection connection = connection_->checked(model);
    connection.resets = job_.resets;
    connection.send.raw = job_.raw;
    connection.send.verify = send_.verify;
    connection.send.retries = send_.retries;
    connection.send.timeout = send_.timeout;
    check_serial_settings(connection.serial);
    check_line_names(connection.wiring, *line_);
    if (job_.resets && connection.wiring.lines.reset.empty()) {
        throw UsageError("--reset needs --reset-line");
    }
    require_replies(connection, job_.listens, *line_);
    return connection;
}

Connection SendCommandLine::connection() const {
    Connection connection = connection_to(settings_.model());
    check_send_options(connection.model, connection.send);
    const Interface& interface = connection.wiring.interface;
    if (interface.top_speed != 0 && interface.speed > interface.top_speed) {
        console_->warn(fmt::format("{}: the {} is only rated for {}", line_->place_of("--speed"),
                                   connection.model.name, describe_speed(interface.top_speed)));
    }
    if (job_.port.empty() && job_.mode != Job::Mode::DryRun) {
        throw settings_.missing("port", "VFD_PORT", "--list-ports");
    }
    return connection;
}

std::vector<Demand> SendCommandLine::demands(const Model& model) const {
    // Wherever a model was chosen, the filters have probably written for it too.
    const Model ours = settings_.chosen_model().value_or(settings_.with_geometry(model));
    std::vector<Demand> demands{
        {"--model", ours.name,
         line_->place_of(line_->is_typed("--geometry") ? "--geometry" : "--model")}};
    // Keys are no demands, as the server may have been told to override the file that both read.
    // And a run that states nothing need not know enough to make a connection.
    const auto is_stated = [this](const auto& term) { return line_->is_stated(term.first); };
    if (ours.name != model.name || std::ranges::none_of(terms_of({}), is_stated)) {
        return demands;
    }
    for (const auto& term : terms_of(connection_to(model))) {
        if (is_stated(term)) {
            demands.push_back({term.first, term.second, line_->place_of(term.first)});
        }
    }
    return demands;
}

}  // namespace vfd::cmd
