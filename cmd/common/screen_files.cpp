#include "common/screen_files.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include "common/console.h"
#include "options/mounting_option.h"
#include "vfd/base/output_file.h"

namespace vfd::cmd {

ScreenFiles::ScreenFiles(CommandLine& line) {
    line.text("--png", "FILE", png, "save the screen, drawn like the glass")
        .details("`-` is standard output.");
    line.text("--pbm", "FILE", pbm, "save the screen, one pixel a dot")
        .details("The file is binary PBM, with lit dots white.");
    add_mounting_option(line, mounting, "show the screen as its viewer sees it")
        .details("It turns every screen and picture file, and nothing else.");
}

void ScreenFiles::check() const {
    if (png == pbm && any()) {
        throw UsageError("--png and --pbm name the same file");
    }
    for (const std::string& path : {png, pbm}) {
        struct stat status {};
        if (path == "-") {
            refuse_binary_on_window("a picture file");
        } else if (!path.empty() &&
                   (::stat(path.c_str(), &status) != 0 || !S_ISFIFO(status.st_mode))) {
            const OutputFile trial(path);
        }
    }
}

void ScreenFiles::save(const Emulator& emulator) const {
    const Bitmap screen = mounting.turn(emulator.screen());
    if (!png.empty()) {
        save_file(png, to_glass_png(screen, emulator.model().dot_aspect, emulator.brightness()));
    }
    if (!pbm.empty()) {
        save_file(pbm, to_pbm(screen));
    }
}

void refuse_binary_on_window(std::string_view what) {
    if (output_is_window()) {
        throw UsageError(fmt::format("will not write {} to a terminal", what),
                         "redirect the output to a file or a pipe");
    }
}

}  // namespace vfd::cmd
