#include "support/clips.h"

#include <cstdio>
#include <memory>

#include "support/files.h"
#include "vfd/base/strings.h"
#include "vfd/image/picture_reader.h"

namespace vfd::test {

std::vector<Bitmap> read_bitmaps(const Bytes& file) {
    MemorySource source(file);
    PictureReader reader(source);
    std::vector<Bitmap> frames;
    while (const auto picture = reader.next()) {
        Bitmap& frame = frames.emplace_back(picture->size);
        for (int y = 0; y < frame.height(); ++y) {
            for (int x = 0; x < frame.width(); ++x) {
                frame.set(x, y, *picture->pixel(x, y) != 0);
            }
        }
    }
    return frames;
}

std::vector<Bitmap> Clip::frames() const {
    const std::string command = "gzip -dc '" + data_path("clips/" + file) + "'";
    const std::unique_ptr<FILE, int (*)(FILE*)> pipe(::popen(command.c_str(), "r"), ::pclose);
    return read_bitmaps(read_file("/dev/fd/" + std::to_string(::fileno(pipe.get()))));
}

std::vector<Clip> all_clips() {
    const Bytes table = read_file(data_path("clips/baseline.tsv"));
    std::vector<Clip> clips;
    for (const std::string_view line : split_lines(as_text(table))) {
        const auto cells = split_words(line);
        if (const auto best_peer = parse_integer(cells.at(4))) {
            clips.push_back({std::string(cells[0]), std::string(cells[1]),
                             parse_integer(cells[3]).value(), *best_peer,
                             std::string(cells.at(5))});
        }
    }
    return clips;
}

}  // namespace vfd::test
