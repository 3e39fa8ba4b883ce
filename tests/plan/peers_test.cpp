#include "plan/peers.h"

#include "support/clips.h"
#include "support/values.h"

using namespace vfd;
using namespace vfd::test;

TEST_CASE("the peers' rules give the figures in baseline.tsv, which were computed apart") {
    REQUIRE(all_clips().size() == 45);
    for (const Clip& clip : all_clips()) {
        CAPTURE(clip.file);
        const Model model = find_model(clip.model);
        const std::vector<Bitmap> frames = clip.frames();
        const BestPeer best = best_peer(model, frames);
        CHECK(std::ssize(peer_stream(model, whole_frame, frames)) == clip.full_frame);
        CHECK(std::ssize(best.stream) == clip.best_peer);
        CHECK(best.name == std::string_view(clip.best_peer_rule));
    }
}

TEST_CASE("each peer's rule draws the picture") {
    Random random(1);
    for (const Model& model : datasheet_models()) {
        const std::vector frames{random.bitmap(model.screen, 2), random.bitmap(model.screen, 1)};
        for (const Peer& peer : peers_for(model)) {
            const auto emulator = run(model, peer_set_up(model));
            emulator->play(peer_stream(model, peer.rule, frames));
            CHECK(emulator->screen() == frames.back());
        }
    }
}
