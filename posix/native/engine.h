#pragma once

// Gives back the real stream, which has a descriptor, as a library may expect. V8's dump of a full heap then
// shows.
void restore_stderr(void);
