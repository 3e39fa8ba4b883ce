#include "link/sending.h"

using namespace vfd;
using namespace vfd::test;

TEST_CASE("port reads, checksums and keys print a line each, in every mode") {
    for (const int mode : {0, 1, 2, 3}) {
        for (const bool tagged : {true, false}) {
            CAPTURE(mode);
            CAPTURE(tagged);
            SendOptions options = options_for(a8());
            options.packets = mode >= 2;
            options.verify = mode % 2 == 1;
            ModuleSettings settings = module_for(a8(), options);
            settings.tags_replies = tagged;
            settings.auto_send = true;
            VirtualBus port(a8(), settings);
            std::string lines;
            Sender sender(a8(), port, options,
                          {.reply = [&](const std::string& line) { lines += line + "\n"; }});
            sender.send(
                decode(a8(), compile(a8(),
                                     "port-direction 0\nwrite-port 0x49\nread-port\nwrite-port "
                                     "0x45\nread-port\nchecksum")));
            lines.erase(lines.rfind(' '));
            sender.send(decode(a8(), compile(a8(), "text \"a\"\nchecksum\nkey-scan")));
            sender.finish();
            port.module().press_key(6);
            sender.listen(1s);
            CHECK(lines == "port 0x49\nport 0x45\nchecksumchecksum 0xBF\nkey 6 0x22\n");
        }
    }
}

TEST_CASE("an untagged key is not taken for the checksum") {
    struct PressedPort : VirtualBus {
        using VirtualBus::VirtualBus;

        std::size_t write(ByteSpan bytes) override {
            // The first three requests find out how the module counts.
            if (bytes.back() == 0x43 && ++requests > 3) {
                module().press_key(1);
            }
            return VirtualBus::write(bytes);
        }

        int requests = 0;
    };
    SendOptions options = options_for(a4());
    options.verify = true;
    ModuleSettings settings = module_for(a4(), options);
    settings.keypad = settings.auto_send = true;
    PressedPort port(a4(), settings);
    std::string lines;
    CHECK(send_all(a4(), port, options, Bytes(600, 'x'), {.reply = [&](const std::string& line) {
                       lines += line + "\n";
                   }}) == "no error");
    CHECK(lines == "key 1 0x11\nkey 1 0x11\n");
}

TEST_CASE("a port read that nothing answers is a failure") {
    VirtualBus port(a4(), module_for(a4(), options_for(a4())),
                    {.noise = [](Towards way, Byte byte) {
                        return way == Towards::Host ? std::nullopt : std::optional(byte);
                    }});
    CHECK(has(send_all(a4(), port, options_for(a4()), hex("'ab' 1B 52")),
              "no reply to the port read at byte 2"));
}

TEST_CASE("options that a model cannot serve say why") {
    CHECK(has(error_from([] { check_send_options(gu128(), {.verify = true}); }), "never send any"));
    CHECK(
        has(error_from([] { check_send_options(gu128(), {.packets = true}); }), "never send any"));
    CHECK(
        has(error_from([] { check_send_options(a4(), {.packets = true}); }), "needs A8 firmware"));
    CHECK(has(error_from([] {
                  check_serial_settings({.handshake = Handshake::RtsCts, .invert_busy = true});
              }),
              "polled"));
}

TEST_CASE("a port read survives the loss of its packet's answer") {
    SendOptions options = options_for(a8());
    options.packets = true;
    bool request_went = false;
    VirtualBus port(a8(), module_for(a8(), options), {.noise = [&](Towards way, Byte byte) {
                        request_went = request_went || (way == Towards::Module && byte == 0x52);
                        return way == Towards::Host && std::exchange(request_went, false)
                                   ? std::nullopt
                                   : std::optional(byte);
                    }});
    std::string lines;
    CHECK(send_all(a8(), port, options, hex("1B 52 'ab'"),
                   {.reply = [&](const std::string& line) { lines += line; }}) == "no error");
    CHECK(lines.substr(0, 7) == "port 0x");
    CHECK(lines.size() == 9);
}

TEST_CASE("an acceptance that arrives as a rejection does not end in success") {
    SendOptions options = options_for(a8());
    options.packets = true;
    int texts = 0;
    bool spoiled = false;
    VirtualBus port(
        a8(), module_for(a8(), options), {.noise = [&](Towards way, Byte byte) {
            texts += way == Towards::Module && byte == 'o' ? 1 : 0;
            return std::optional<Byte>(
                way == Towards::Host && texts == 1 && !std::exchange(spoiled, true) ? 0x45 : byte);
        }});
    CHECK(has(send_all(a8(), port, options, hex("'Hello'")), "did not arrive as sent"));
}

TEST_CASE("an A4's port values are never taken for tags") {
    ModuleSettings settings = module_for(a4(), {});
    settings.auto_send = true;
    VirtualBus bus(a4(), settings);
    std::string lines;
    Sender sender(a4(), bus, options_for(a4()),
                  {.reply = [&](const std::string& line) { lines += line + "\n"; }});
    bus.module().set_inputs(0x43);
    bus.module().set_inputs(0x49);
    sender.listen(10ms);
    CHECK(lines == "port 0x43\nport 0x49\n");
}
