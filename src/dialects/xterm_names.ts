/** The names that Spectrum gives to the 256 indexes, in order. */
export const XTERM_NAMES: readonly string[] = `
black maroon green olive navy purple teal silver grey red lime yellow blue fuchsia aqua white
grey-0 navy-blue dark-blue blue-3a blue-3b blue-1 dark-green deep-sky-blue-4a deep-sky-blue-4b
deep-sky-blue-4c dodger-blue-3 dodger-blue-2 green-4 spring-green-4 turquoise-4 deep-sky-blue-3a
deep-sky-blue-3b dodger-blue-1 green-3a spring-green-3a dark-cyan light-sea-green deep-sky-blue-2
deep-sky-blue-1 green-3b spring-green-3b spring-green-2a cyan-3 dark-turquoise turquoise-2 green-1
spring-green-2b spring-green-1 medium-spring-green cyan-2 cyan-1 dark-red-1 deep-pink-4a purple-4a
purple-4b purple-3 blue-violet orange-4a grey-37 medium-purple-4 slate-blue-3a slate-blue-3b
royal-blue-1 chartreuse-4 dark-sea-green-4a pale-turquoise-4 steel-blue steel-blue-3
cornflower-blue chartreuse-3a dark-sea-green-4b cadet-blue-2 cadet-blue-1 sky-blue-3 steel-blue-1a
chartreuse-3b pale-green-3a sea-green-3 aquamarine-3 medium-turquoise steel-blue-1b chartreuse-2a
sea-green-2 sea-green-1a sea-green-1b aquamarine-1a dark-slate-gray-2 dark-red-2 deep-pink-4b
dark-magenta-1 dark-magenta-2 dark-violet-1a purple-1a orange-4b light-pink-4 plum-4
medium-purple-3a medium-purple-3b slate-blue-1 yellow-4a wheat-4 grey-53 light-slate-grey
medium-purple light-slate-blue yellow-4b dark-olive-green-3a dark-green-sea light-sky-blue-3a
light-sky-blue-3b sky-blue-2 chartreuse-2b dark-olive-green-3b pale-green-3b dark-sea-green-3a
dark-slate-gray-3 sky-blue-1 chartreuse-1 light-green-2 light-green-3 pale-green-1a aquamarine-1b
dark-slate-gray-1 red-3a deep-pink-4c medium-violet-red magenta-3a dark-violet-1b purple-1b
dark-orange-3a indian-red-1a hot-pink-3a medium-orchid-3 medium-orchid medium-purple-2a
dark-goldenrod light-salmon-3a rosy-brown grey-63 medium-purple-2b medium-purple-1 gold-3a
dark-khaki navajo-white-3 grey-69 light-steel-blue-3 light-steel-blue yellow-3a dark-olive-green-3
dark-sea-green-3b dark-sea-green-2 light-cyan-3 light-sky-blue-1 green-yellow dark-olive-green-2
pale-green-1b dark-sea-green-5b dark-sea-green-5a pale-turquoise-1 red-3b deep-pink-3a
deep-pink-3b magenta-3b magenta-3c magenta-2a dark-orange-3b indian-red-1b hot-pink-3b hot-pink-2
orchid medium-orchid-1a orange-3 light-salmon-3b light-pink-3 pink-3 plum-3 violet gold-3b
light-goldenrod-3 tan misty-rose-3 thistle-3 plum-2 yellow-3b khaki-3 light-goldenrod-2a
light-yellow-3 grey-84 light-steel-blue-1 yellow-2 dark-olive-green-1a dark-olive-green-1b
dark-sea-green-1 honeydew-2 light-cyan-1 red-1 deep-pink-2 deep-pink-1a deep-pink-1b magenta-2b
magenta-1 orange-red-1 indian-red-1c indian-red-1d hot-pink-1a hot-pink-1b medium-orchid-1b
dark-orange salmon-1 light-coral pale-violet-red-1 orchid-2 orchid-1 orange-1 sandy-brown
light-salmon-1 light-pink-1 pink-1 plum-1 gold-1 light-goldenrod-2b light-goldenrod-2c
navajo-white-1 misty-rose1 thistle-1 yellow-1 light-goldenrod-1 khaki-1 wheat-1 cornsilk-1
grey-100 grey-3 grey-7 grey-11 grey-15 grey-19 grey-23 grey-27 grey-30 grey-35 grey-39 grey-42
grey-46 grey-50 grey-54 grey-58 grey-62 grey-66 grey-70 grey-74 grey-78 grey-82 grey-85 grey-89
grey-93
`.trim().split(/\s/);
