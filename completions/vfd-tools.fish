# Completions for vfd-text, vfd-img, vfd-macro, vfd-send, vfd-decode, vfd-sim.

function __vfd_models
    set -l program (commandline -opc)[1]
    $program --list-models 2>/dev/null | string match -r '^GU\S+'
end

# By name only: listing the ports properly would open some of them.
function __vfd_ports
    for port in /dev/serial/by-id/* /dev/ttyUSB* /dev/ttyACM* /dev/ttyS*
        echo $port
    end
end

for program in vfd-text vfd-img vfd-macro vfd-send vfd-decode vfd-sim
    # Each program loads this same file, so start afresh.
    complete -c $program -e
    complete -c $program -s m -l model -x -a '(__vfd_models)' -d 'The module'
    complete -c $program -l geometry -x -d 'Another glass on that model'
    complete -c $program -l list-models -d 'List the models'
    complete -c $program -s h -l help -d 'Show help'
    complete -c $program -l version -d 'Show the version'
end

complete -c vfd-text -l baud -x -a '1200 2400 4800 9600 19200 38400 57600 76800 115200' -d 'The line rate'
complete -c vfd-text -s b -l box -x -d 'The part of the screen to paint'
complete -c vfd-text -l align -x -a 'left center right' -d 'Place across'
complete -c vfd-text -l valign -x -a 'top middle bottom' -d 'Place down'
complete -c vfd-text -l brightness -x -a '25 50 75 100' -d 'Set the brightness'
complete -c vfd-text -l reset -d 'Reset the module first'
complete -c vfd-text -l conservative -d 'Lean on no firmware assumption'
complete -c vfd-text -s f -l file -r -d 'Read the text from a file'
complete -c vfd-text -l encoding -x -a 'utf-8 utf-16 latin1 cp1252 cp437 sjis koi8-r' -d 'The encoding of the text'
complete -c vfd-text -l font -r -a 'mini 5x7 10x14 7x15' -d 'A built-in font or a font file'
complete -c vfd-text -l size -x -d 'The height of the font'
complete -c vfd-text -l scale -x -a '1 2 3 4' -d 'Enlarge each dot'
complete -c vfd-text -l list-fonts -d 'List the built-in fonts'
complete -c vfd-text -l wrap -d 'Wrap long lines'
complete -c vfd-text -l invert -d 'Dark text on a lit box'
complete -c vfd-text -l raster -d 'Draw all as graphics'
complete -c vfd-text -l follow -d 'Scroll lines up like a terminal'
complete -c vfd-text -l marquee -d 'Scroll a long line'
complete -c vfd-text -l speed -x -d 'Marquee dots a second'
complete -c vfd-text -l count -x -d 'Marquee passes'

complete -c vfd-img -l baud -x -a '1200 2400 4800 9600 19200 38400 57600 76800 115200' -d 'The line rate'
complete -c vfd-img -s b -l box -x -d 'The part of the screen to paint'
complete -c vfd-img -l align -x -a 'left center right' -d 'Place across'
complete -c vfd-img -l valign -x -a 'top middle bottom' -d 'Place down'
complete -c vfd-img -l brightness -x -a '25 50 75 100' -d 'Set the brightness'
complete -c vfd-img -l reset -d 'Reset the module first'
complete -c vfd-img -l conservative -d 'Lean on no firmware assumption'
complete -c vfd-img -l fit -x -a 'shrink contain cover stretch none' -d 'How to scale'
complete -c vfd-img -l true-aspect -d 'Allow for non-square dots'
complete -c vfd-img -l rotate -x -a '0 90 180 270' -d 'Turn clockwise'
complete -c vfd-img -l dither -x -a 'auto threshold floyd-steinberg atkinson ordered' -d 'How to make dots'
complete -c vfd-img -l threshold -x -a 'auto 50%' -d 'The grey from which dots are lit'
complete -c vfd-img -l invert -d 'Light the dark parts'
complete -c vfd-img -l play -d 'Follow the clock'
complete -c vfd-img -l fps -x -d 'Frames a second'
complete -c vfd-img -l loop -d 'Play for ever'
complete -c vfd-img -l count -x -d 'Times to play'

complete -c vfd-macro -s e -l execute -x -d 'A line of script'
complete -c vfd-macro -l store -x -a '0 1 2 3 4 5 6 7' -d 'Store a stream as a macro'
complete -c vfd-macro -l erase -d 'Erase all macros first'
complete -c vfd-macro -l no-lock -d 'Leave the EEPROM unlocked'
complete -c vfd-macro -l spill -d 'Continue in further macros'
complete -c vfd-macro -l list-commands -d 'List the commands'
complete -c vfd-macro -l reference -d 'Print the command reference'

complete -c vfd-send -s p -l port -r -a '(__vfd_ports)' -d 'The serial port'
complete -c vfd-send -l list-ports -d 'List the serial ports'
complete -c vfd-send -l baud -x -a '1200 2400 4800 9600 19200 38400 57600 76800 115200' -d 'The line rate'
complete -c vfd-send -l parity -x -a 'none even' -d 'The parity'
complete -c vfd-send -l handshake -x -a 'none rtscts cts dsr' -d 'How to tell that the module is busy'
complete -c vfd-send -l invert-busy -d 'The busy line is inverted'
complete -c vfd-send -l buffer -x -a '0' -d 'The receive buffer'
complete -c vfd-send -l packets -d 'Send in packets'
complete -c vfd-send -l verify -d 'Compare checksums'
complete -c vfd-send -l write-eeprom -d 'Allow EEPROM writes'
complete -c vfd-send -l no-verify -d 'Do not verify EEPROM writes'
complete -c vfd-send -l retries -x -d 'Resends of a packet'
complete -c vfd-send -l timeout -x -d 'How long to bear a silent module'
complete -c vfd-send -l wait -d 'Wait for the port'
complete -c vfd-send -l listen -d 'Go on printing replies'
complete -c vfd-send -l raw -d 'Send bytes unexamined'
complete -c vfd-send -s n -l dry-run -d 'Report without sending'

complete -c vfd-decode -l baud -x -a '1200 2400 4800 9600 19200 38400 57600 76800 115200' -d 'The line rate'
complete -c vfd-decode -l input -x -a 'auto raw hex c-array xxd hexdump od socat strace jpnevulator sigrok saleae' -d 'The capture format'
complete -c vfd-decode -l channel -l fd -l direction -x -d 'The descriptor or direction to the module'
complete -c vfd-decode -l packets -d 'The bytes are in packets'
complete -c vfd-decode -l strict -d 'Fail if anything is flagged'
complete -c vfd-decode -l png -r -d 'Save the screen as PNG'
complete -c vfd-decode -l pbm -r -d 'Save the screen as PBM'
complete -c vfd-decode -l screen -d 'Show the screen as text'
complete -c vfd-decode -l frames -d 'Write every screen'
complete -c vfd-decode -l limit -x -d 'How long to play endless effects'
complete -c vfd-decode -l json -d 'List as JSON'
complete -c vfd-decode -l stats -d 'Bytes and time by command'
complete -c vfd-decode -l raw -d 'Write the captured bytes'

complete -c vfd-sim -l baud -x -a '1200 2400 4800 9600 19200 38400 57600 76800 115200' -d 'The line rate'
complete -c vfd-sim -l png -r -d 'Save the screen as PNG'
complete -c vfd-sim -l pbm -r -d 'Save the screen as PBM'
complete -c vfd-sim -l screen -d 'Show the screen at the end'
complete -c vfd-sim -l live -d 'Show the screen all along'
complete -c vfd-sim -l link -r -d 'Link to the pty'
complete -c vfd-sim -l packets -d 'Start in packet mode'
complete -c vfd-sim -l buffer -x -a '0' -d 'The receive buffer'
complete -c vfd-sim -l eeprom -r -d 'The EEPROM file'
complete -c vfd-sim -l keypad -d 'Start with the keypad on'
complete -c vfd-sim -l events -r -d 'Scripted keys and inputs'
complete -c vfd-sim -l corrupt -x -d 'Share of bytes to corrupt'
complete -c vfd-sim -l drop -x -d 'Share of bytes to lose'
complete -c vfd-sim -l seed -x -d 'Seed for the faults'
