#include "send/input.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "send/wrong_input.h"
#include "vfd/base/input_file.h"

namespace vfd::cmd {
namespace {

std::optional<struct stat> status_of(const std::string& path) {
    struct stat status {};
    const int result = path == "-" ? ::fstat(STDIN_FILENO, &status) : ::stat(path.c_str(), &status);
    return result == 0 ? std::optional(status) : std::nullopt;
}

}  // namespace

InputError empty_flash(const std::string& name) {
    return InputError(name + ": is empty, so nothing was stored",
                      "see whether the program that was to write it has failed");
}

Guard input_guard(const Model& model, bool allows_eeprom, Guard::Warn warn) {
    Guard guard(model, allows_eeprom, std::move(warn));
    guard.name_wrong_input = [&model](const std::string& name, ByteSpan opening) {
        return name_wrong_input(name, opening, model);
    };
    return guard;
}

bool is_live(const std::string& path) {
    const auto status = status_of(path);
    return status && !S_ISREG(status->st_mode) && !S_ISDIR(status->st_mode);
}

void screen_ahead(std::span<const std::string> paths, Guard guard) {
    for (const std::string& path : paths) {
        if (is_live(path)) {
            return;
        }
        InputFile file(path);
        guard.begin(file.name());
        const off_t start = ::lseek(file.descriptor(), 0, SEEK_CUR);
        for (ByteSpan bytes = file.read_some(); !bytes.empty(); bytes = file.read_some()) {
            guard.screen(bytes);
        }
        ::lseek(file.descriptor(), start, SEEK_SET);
    }
}

SendOptions Input::options_for(const Connection& connection) const {
    SendOptions options = connection.send;
    options.verify = options.verify || needs_verifying;
    return options;
}

Input::Input(const Job& job, const Model& model, const Console& console) : paths(job.paths) {
    if (job.listens && !model.has(Feature::Replies)) {
        throw UsageError(
            fmt::format("--listen needs replies, and GU-7000 modules such as the {} never send any",
                        model.name));
    }
    if (job.reads_standard_input) {
        refuse_waiting_for_keyboard("a stream");
        paths.emplace_back("-");
    }
    // A server needs no input, whatever its first writer may do.
    refuses_empty_file = job.writes_eeprom && job.mode != Job::Mode::Serve;
    if (job.writes_eeprom && !job.raw) {
        Guard guard =
            input_guard(model, true, [&](const std::string& message) { console.warn(message); });
        checked.emplace();
        for (const std::string& path : paths) {
            InputFile file(path);
            guard.begin(file.name());
            const Bytes bytes = file.read_all(largest_eeprom_stream);
            if (bytes.empty() && refuses_empty_file) {
                throw empty_flash(file.name());
            }
            std::ranges::move(guard.examine(bytes), std::back_inserter(*checked));
            guard.end();
            *size += bytes.size();
        }
        needs_verifying =
            guard.saw_eeprom_write() && model.has(Feature::Checksum) && !job.never_verifies;
        if (!checked->empty()) {
            report.emplace(job, model, *checked, console);
        }
        return;
    }
    for (const std::string& path : paths) {
        if (is_live(path)) {
            size.reset();
            continue;
        }
        // Opening it names a file that is missing or forbidden.
        const std::uint64_t length = InputFile(path).bytes_left().value_or(0);
        if (size) {
            *size += length;
        }
    }
    if (!job.raw) {
        screen_ahead(paths, input_guard(model, false));
    }
}

}  // namespace vfd::cmd
