// What holding dots saves in video, and what it costs in blurred error. It measures the seeded
// scene, and then any films that are named, as streams of PGM images.

#include <fmt/core.h>

#include "support/film.h"
#include "support/modules.h"
#include "vfd/image/convert/convert.h"
#include "vfd/image/picture_reader.h"
#include "vfd/plan/planner.h"

using namespace vfd;

namespace {

struct Outcome {
    double bytes = 0;
    double error = 0;
};

Outcome play(const Model& model, const std::vector<Picture>& film, bool hold) {
    Converter converter({.box = model.screen, .fit = Fit::Stretch, .hold = hold});
    Planner planner(model, {.box = model.screen_rect()});
    Outcome outcome;
    for (const Picture& picture : film) {
        const Bitmap dots = converter.convert(picture, true);
        outcome.bytes += static_cast<double>(planner.draw(dots).size());
        outcome.error +=
            blurred_error(dots, resample(Light(picture, false), model.screen, model.screen_rect()));
    }
    outcome.bytes += static_cast<double>(planner.finish().size());
    return outcome;
}

template <class FilmFor>
void report(std::string_view name, FilmFor film_for) {
    fmt::print("| {} |", name);
    for (const Model& model : datasheet_models()) {
        const std::vector<Picture>& film = film_for(model);
        const Outcome plain = play(model, film, false);
        const Outcome held = play(model, film, true);
        fmt::print(" {:.0f}% ({:+.1f}%) |", 100 * (1 - held.bytes / plain.bytes),
                   100 * (held.error / plain.error - 1));
    }
    fmt::print("\n");
}

std::vector<Picture> read_film(const std::string& path) {
    InputFile file(path);
    PictureReader reader(file);
    std::vector<Picture> film;
    while (const auto picture = reader.next()) {
        film.push_back(*picture);
    }
    return film;
}

}  // namespace

int main(int argc, char** argv) {
    try {
        fmt::print(
            "Bytes saved by holding dots, and in brackets the change in blurred error:\n| Film |");
        for (const Model& model : datasheet_models()) {
            fmt::print(" {} |", model.name);
        }
        fmt::print("\n");
        report("Seeded scene",
               [](const Model& model) { return test::fixed_camera_film(model.screen, 100); });
        for (const char* path : std::span(argv, argc).subspan(1)) {
            const std::vector<Picture> film = read_film(path);
            report(path, [&](const Model& /*model*/) -> const auto& { return film; });
        }
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\n", error.what());
        return 1;
    }
}
