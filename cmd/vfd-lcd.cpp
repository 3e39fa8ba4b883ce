#include <fmt/core.h>

#include <filesystem>

#include "common/live_playback.h"
#include "common/port_link.h"
#include "common/program.h"
#include "lcd/frame_writer.h"
#include "lcd/key_lines.h"
#include "lcd/lcdd_config.h"
#include "options/connection_options.h"
#include "options/filter_options.h"
#include "options/settings.h"
#include "vfd/bus/serial/pty.h"
#include "vfd/lcd/matrix_orbital.h"

namespace vfd::cmd {
namespace {

constexpr ProgramInfo lcd_info{
    "vfd-lcd", "",
    "Be a character display for LCDproc's server, and write a VFD command stream.\n"
    "The lines of vfd-send --listen on standard input go back to it as keys.",
    "  vfd-lcd --link /run/vfd/lcd --print-config\n"
    "  vfd-lcd --link /run/vfd/lcd | vfd-send\n"
    "  vfd-send --listen </dev/null | vfd-lcd --link /run/vfd/lcd | vfd-send\n"};

struct LcdOptions {
    std::string link;
    bool prints_config = false;
    Face face = Face::Small;
    int scale = 1;

    explicit LcdOptions(CommandLine& line) {
        line.group(common_group);
        line.text("--link", "PATH", link, "the link to make, which LCDd opens as its Device")
            .details("Its folder must exist.");
        line.flag("--print-config", prints_config, "only print the lines for LCDd.conf")
            .details("Give the same model, box and font as when running.");
        line.choice<Face>("--font", "NAME", face,
                          {{"5x7", Face::Small}, {"7x15", Face::Tall}, {"10x14", Face::Large}},
                          "the font (default: 5x7)");
        line.integer("--scale", "N", scale, 1, 8, "draw each dot N by N (default: 1)");
    }
};

/// Shows LCDd's frames and gives it the keys, until a signal comes.
void serve_lcdd(Pty& pty, MatrixOrbital& display, KeyLines& keys, FrameWriter& frames,
                StreamOutput& output, StopSignal& stop) {
    constexpr std::size_t bytes_at_a_time = 4096;
    const LivePlayback playback(stop);
    for (Duration quiet = MatrixOrbital::longest_pause;;) {
        if (stop.wait_for_input(pty.descriptor(), MatrixOrbital::frame_gap)) {
            display.feed(pty.read(bytes_at_a_time));
            quiet = Duration::zero();
        } else {
            quiet += MatrixOrbital::frame_gap;
            display.note_quiet(quiet);
        }
        // A key that is pressed while LCDd is stopped must not act when it starts.
        if (const Bytes codes = keys.take(); quiet < MatrixOrbital::longest_pause) {
            pty.write(codes);
        }
        // A slow module skips frames, rather than fall behind.
        if (const auto frame = playback.has_backlog() ? std::nullopt : display.take_frame()) {
            output.write(frames.draw(*frame));
        }
    }
}

int run_lcd(CommandLine& line, const Console& console) {
    Settings settings(line, console);
    LcdOptions options(line);
    FilterOptions filter(line, false);
    ConnectionOptions connection(line, settings, ConnectionOptions::Role::Filter);
    line.named("--brightness").details("LCDd's own brightness is then ignored.");
    const std::vector<std::string> arguments = line.parse();
    const Model model = settings.model();
    if (options.link.empty() || !arguments.empty()) {
        throw UsageError(
            "give the path that LCDd is to open as --link PATH, and no other argument");
    }
    const PlanOptions plan = filter.plan_for(model, connection);
    const CharacterGrid grid(options.face, options.scale,
                             {plan.box.size(), filter.align, filter.valign});
    if (options.prints_config) {
        print(lcdd_config(options.link, grid.size()));
        return 0;
    }

    StopSignal stop(StopSignal::Also::ClosedOutput);
    KeyLines keys;
    Pty pty(model.factory_baud);
    // A new pty lets the group tty write. LCDd opens its device before it gives up being root.
    using std::filesystem::perms;
    std::filesystem::permissions(pty.path(), perms::owner_read | perms::owner_write);
    const PortLink link(options.link, pty.path());
    MatrixOrbital display(grid.size(), [&](const std::string& message) {
        console.warn(message + "; give LCDd.conf the lines that --print-config prints");
    });
    StreamOutput output(model);
    Planner planner(model, plan);
    FrameWriter frames(model, plan, planner, grid, {options.face, options.scale});
    draw_and_finish(planner, output, [&] { serve_lcdd(pty, display, keys, frames, output, stop); });
    return 0;
}

}  // namespace
}  // namespace vfd::cmd

int main(int argc, char** argv) {
    return vfd::cmd::run_program(vfd::cmd::lcd_info, argc, argv, vfd::cmd::run_lcd);
}
