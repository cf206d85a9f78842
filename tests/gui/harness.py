"""Drives the real window on a private X server, through AT-SPI and xdotool.

    class Test(harness.TestCase):
        def test_mark_marks(self):
            window = self.open("--problem", "f2")
            window.click("Mark")
            window.wait_for_text("triangles marked")

    harness.main()

Nothing here waits for a fixed time: every call waits for its condition, up to TIMEOUT. A case
fails if the program prints a warning or does not exit cleanly. The program is $HYPERSPHERE.
"""

import atexit
import itertools
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

import numpy
from PIL import ImageGrab

# Warnings are fatal to the program, but not here: libatspi misses a cache that GTK 4.8 lacks.
os.environ.pop("G_DEBUG", None)
import gi  # noqa: E402

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi, Gio, GLib  # noqa: E402

GLib.log_set_handler("dbind", GLib.LogLevelFlags.LEVEL_WARNING, lambda *_: None)

TIMEOUT = 90
TOOLS = ["Turn", "Brush", "Sources", "Paint a Screen"]
ACCESSIBLE = "org.a11y.atspi.Accessible"
PROPERTIES = "org.freedesktop.DBus.Properties"
LEAVES = {"label", "push button", "slider", "spin button", "check box", "image", "separator",
          "scroll bar", "status bar", "progress bar", "page tab"}
# Tests name roles as Debian 12 does. These are the names of later GTK and AT-SPI.
LATER_ROLES = {"button": "push button", "switch": "check box", "checkbox": "check box",
               "status": "status bar", "tab": "page tab", "generic": "filler", "group": "panel"}
APPLICATION_PATH = "/org/hypersphere/Hypersphere"
WINDOW_PATH = APPLICATION_PATH + "/window/1"

# A bus that starts no service by itself, so that nothing of the user's desktop takes part. A survey
# has hundreds of calls under way; by default the bus refuses those beyond 128.
BUS_CONFIG = """<busconfig><type>session</type><listen>unix:dir={}</listen>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>
</policy><limit name="max_replies_per_connection">50000</limit></busconfig>"""
GONE = (Gio.DBusError.UNKNOWN_METHOD, Gio.DBusError.UNKNOWN_OBJECT, Gio.DBusError.UNKNOWN_INTERFACE)

# No mouse bindings: a bound click is held until Openbox has seen it, and later keys overtake it.
OPENBOX_CONFIG = """<openbox_config xmlns="http://openbox.org/3.4/rc"><mouse/>
<keyboard><keybind key="A-F4"><action name="Close"/></keybind></keyboard></openbox_config>"""

GTK_SETTINGS = """[Settings]
gtk-font-name=Cantarell 11
gtk-enable-animations={}
gtk-cursor-blink=false
"""


def wait(condition, what):
    """Returns the first true value of condition()."""
    deadline = time.monotonic() + TIMEOUT
    while True:
        start = time.monotonic()
        try:
            value = condition()
        except GLib.Error:  # a widget went away while it was asked, or the program is busy
            value = None
        if value:
            return value
        if time.monotonic() > deadline:
            raise AssertionError(f"timed out waiting for {what() if callable(what) else what}")
        time.sleep(min(0.03 + time.monotonic() - start, 1))  # leaves the program time to work


def xdotool(*words):
    return subprocess.run(["xdotool", *map(str, words)], check=False, capture_output=True,
                          text=True).stdout


class Desktop:
    """An X server, a window manager and a bus, for the rest of this process."""

    def __init__(self, size=(1280, 800)):
        self.folder = Path(tempfile.mkdtemp(prefix="hypersphere-gui-"))
        self.services = []
        atexit.register(self.stop)
        signal.signal(signal.SIGTERM, lambda *_: sys.exit("terminated"))
        for name in ("WAYLAND_DISPLAY", "GIO_LAUNCHED_DESKTOP_FILE", "NO_AT_BRIDGE", "GTK_A11Y"):
            os.environ.pop(name, None)
        (self.folder / "bus.conf").write_text(BUS_CONFIG.format(self.folder))
        display = self.start("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen",
                             "0", f"{size[0]}x{size[1]}x24").stdout.readline().strip()
        address = self.start("dbus-daemon", f"--config-file={self.folder}/bus.conf",
                             "--print-address").stdout.readline().strip()
        os.environ.update(
            DISPLAY=f":{display}", DBUS_SESSION_BUS_ADDRESS=address, AT_SPI_BUS_ADDRESS=address,
            GDK_BACKEND="x11", GSETTINGS_BACKEND="memory", GIO_USE_VFS="local", LC_ALL="C.UTF-8",
            GIO_USE_VOLUME_MONITOR="unix", ADW_DISABLE_PORTAL="1", OMP_WAIT_POLICY="passive",
            XDG_CONFIG_HOME=str(self.folder), XDG_CACHE_HOME=str(self.folder))
        self.bus = Gio.bus_get_sync(Gio.BusType.SESSION)
        self.bus.set_exit_on_close(False)
        ready = self.folder / "window-manager-is-ready"
        (self.folder / "openbox.xml").write_text(OPENBOX_CONFIG)
        self.start("openbox", "--sm-disable", "--config-file", self.folder / "openbox.xml",
                   "--startup", f"touch {ready}")
        self.start("/usr/libexec/at-spi2-registryd")
        wait(ready.exists, "the window manager")
        wait(lambda: self.ask_bus("GetNameOwner", "org.a11y.atspi.Registry"), "the AT-SPI registry")
        Atspi.set_timeout(TIMEOUT * 1000, TIMEOUT * 1000)

    def start(self, *command):
        self.services.append(subprocess.Popen(command, stdout=subprocess.PIPE,
                                              stderr=subprocess.DEVNULL, text=True))
        return self.services[-1]

    def stop(self):
        for service in reversed(self.services):
            service.terminate()
            service.wait()
        shutil.rmtree(self.folder, ignore_errors=True)

    def ask_bus(self, method, name=None):
        return self.bus.call_sync("org.freedesktop.DBus", "/", "org.freedesktop.DBus", method,
                                  name and GLib.Variant("(s)", (name,)), None, 0, -1)[0]

    def connections_of(self, pid):
        return [name for name in self.ask_bus("ListNames")
                if name[0] == ":" and self.ask_bus("GetConnectionUnixProcessID", name) == pid]


def call_all(bus, name, calls):
    """Makes many calls at once, which on a busy machine is far quicker than one by one. Each is a
    path, an interface, a method and arguments; its answer is None if the widget has gone. Any
    other error is raised, lest a part of the answers pass for the whole."""
    answers, errors = {}, []

    def on_answer(_, result, index):
        try:
            answers[index] = bus.call_finish(result)[0]
        except GLib.Error as error:
            answers[index] = None
            if not any(error.matches(Gio.DBusError.quark(), code) for code in GONE):
                errors.append(error)

    for index, call in enumerate(calls):
        bus.call(name, *call, None, 0, TIMEOUT * 1000, None, on_answer, index)
    while len(answers) < len(calls):
        GLib.MainContext.default().iteration(True)
    if errors:
        raise errors[0]
    return [answers[index] for index in range(len(calls))]


def plain(name):
    """GTK 4.8 names a button with a mnemonic "_Save Save"."""
    return re.sub(r"^(.*)_(.+) (\1\2)$", r"\3", name)


def known_role(name):
    return LATER_ROLES.get(name, name)


def role_of(node):
    return known_role(node.get_role_name())


def name_of(node):
    """Later GTK gives a status no name, and only its text."""
    return plain(node.get_name() or (
        Atspi.Text.get_text(node, 0, -1) if role_of(node) == "status bar" else ""))


class Window:
    """One run of the program, in an empty home folder of its own: `folder`."""

    def __init__(self, desktop, *arguments, env=None, animations=False, folder=None):
        self.desktop = desktop
        self.folder = folder or Path(tempfile.mkdtemp(dir=desktop.folder))
        settings = self.folder / ".config/gtk-4.0/settings.ini"
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text(GTK_SETTINGS.format(str(animations).lower()))
        self.log = self.folder / ".stderr"
        self.known, self.roles, self.frames, self.last_survey = {}, {}, {}, []
        xdotool("mousemove", 0, 0)
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [os.path.abspath(os.environ["HYPERSPHERE"]), *map(str, arguments)], stderr=log,
                cwd=self.folder,
                env={**os.environ, "HOME": str(self.folder), "G_DEBUG": "fatal-warnings",
                     "XDG_CONFIG_HOME": str(self.folder / ".config"), **(env or {})})
        atexit.register(self.process.kill)
        self.root = self.wait(self.find_application, "the window")
        self.bus_name = self.root.app.bus_name
        self.actions_name = self.wait(
            lambda: set(desktop.connections_of(self.process.pid)) - {self.bus_name},
            "the program's actions").pop()
        self.root.set_cache_mask(Atspi.Cache.NONE)
        self.x_window = self.wait(
            lambda: xdotool("search", "--onlyvisible", "--all", "--pid", self.process.pid, "--name",
                            "(^| )Hypersphere$"), "the window to be shown").split()[0]

    def find_application(self):
        desktop = Atspi.get_desktop(0)
        desktop.clear_cache()
        for index in range(desktop.get_child_count()):
            child = desktop.get_child_at_index(index)
            if child and child.get_process_id() == self.process.pid:
                return child
        return None

    def wait(self, condition, what):
        """As harness.wait, but it gives up at once if the program has ended."""
        def while_alive():
            assert self.process.poll() is None, f"the program ended:\n{self.log.read_text()}"
            return condition()
        return wait(while_alive, what)

    # Widgets

    def ask_all(self, paths, method, arguments=None, interface=ACCESSIBLE):
        return call_all(self.desktop.bus, self.bus_name,
                        [(path, interface, method, arguments) for path in paths])

    def names_of(self, paths):
        """As name_of, for many widgets at once."""
        names = dict(zip(paths, self.ask_all(
            paths, "Get", GLib.Variant("(ss)", (ACCESSIBLE, "Name")), PROPERTIES)))
        unnamed = [path for path in paths if self.roles[path] == "status bar" and not names[path]]
        names.update(zip(unnamed, self.ask_all(unnamed, "GetText", GLib.Variant("(ii)", (0, -1)),
                                               "org.a11y.atspi.Text")))
        return [names[path] for path in paths]

    def children_of(self, level):
        parents = [path for path in level if self.roles[path] not in LEAVES]
        return {path: level[parent] + ((index, path),)
                for parent, children in zip(parents, self.ask_all(parents, "GetChildren"))
                for index, (_, path) in enumerate(children or [])}

    def survey(self):
        """The name and the route from the root of every showing widget: in
        the order of the tree, but the newest window first."""
        routes, level = {}, {self.root.path: ()}
        while level:
            new = [path for path in level if not self.roles.get(path)]
            self.roles.update(zip(new, map(known_role, self.ask_all(new, "GetRoleName"))))
            level = self.children_of(level)
            routes.update(level)
        paths = sorted((path for path in routes if self.roles[path] != "filler"),
                       key=lambda path: (-routes[path][0][0], routes[path]))
        self.last_survey = [(plain(name), routes[path])
                            for name, path in zip(self.names_of(paths), paths) if name]
        return self.last_survey

    def node_at(self, route):
        # GTK 4.8 warns when asked by index for a window that has gone, so each is asked for once.
        index, path = route[0]
        if path not in self.frames:
            self.frames[path] = self.root.get_child_at_index(index)
        node = self.frames[path]
        for index, path in route[1:]:
            node = node.get_child_at_index(index)
            if node and node.path != path:  # by index, GTK 4.8 puts a page under each stack
                node = node.get_child_at_index(0)
            if not node or node.path != path:
                return None
        return node

    def look_for(self, name, role=None):
        """The showing widget of that accessible name, in the newest window that has one."""
        seen = self.last_survey if self.last_survey and self.root.get_child_count() == 1 else []
        try:
            node = self.pick(seen, name, role)
        except GLib.Error:  # it was in a dialog that has been closed
            node = None
        return node or self.pick(self.survey(), name, role)

    def pick(self, survey, name, role):
        nodes = [self.node_at(route) for found, route in survey if found == name]
        if not all(node and name_of(node) == name for node in nodes):
            return None  # the widgets have changed since the survey
        if role:
            return next((node for node in nodes if re.fullmatch(role, role_of(node))), None)
        # A row has the name of the control in it.
        return min((node for node in nodes if role_of(node) != "label"), default=None,
                   key=lambda node: role_of(node) in ("list", "list item", "panel"))

    def find(self, name, role=None):
        """Waits for the widget, which is no label unless the pattern `role` says so. Widgets
        are remembered until forget(), which is due when a dialog has been closed."""
        if (name, role) not in self.known:
            self.known[name, role] = self.wait(lambda: self.look_for(name, role), f"“{name}”")
        return self.known[name, role]

    def forget(self):
        self.known.clear()

    def is_sensitive(self, name):
        return self.find(name).get_state_set().contains(Atspi.StateType.SENSITIVE)

    def click(self, name, role=None):
        """Presses a button, or flips a switch, once it is sensitive. A button shows itself
        pressed for a moment before it acts, so wait for the effect."""
        node = self.find(name, role)
        self.wait(lambda: node.get_state_set().contains(Atspi.StateType.SENSITIVE),
                  f"“{name}” to be sensitive")
        assert node.do_action(0), f"“{name}” cannot be pressed"

    def set_value(self, name, value):
        """Of a slider or a spin button."""
        change = ("org.a11y.atspi.Value", "CurrentValue", GLib.Variant("d", value))
        path = self.find(name, "slider|spin button").path
        self.desktop.bus.call_sync(self.bus_name, path, PROPERTIES, "Set",
                                   GLib.Variant("(ssv)", change), None, 0, TIMEOUT * 1000)

    def value(self, name):
        return self.find(name, "slider|spin button").get_current_value()

    def set_text(self, name, text):
        self.find(name, "text|entry|spin button").set_text_contents(text)

    def choose(self, name, index):
        """Picks an item of a drop-down or a combo row, with the mouse and the keyboard."""
        self.move_to(0, 0)  # a tooltip would be taken for the list
        self.wait(lambda: len(self.x_windows()) == 1, "any tooltip to go")
        self.wait(lambda: self.box(name)[2] > self.box(name)[0], f"“{name}” to be laid out")
        xdotool("mousemove", *self.middle(name), "click", 1, "mousemove", 0, 0)
        self.wait(lambda: len(self.x_windows()) > 1, f"the list of “{name}”")
        self.key("Home", *["Down"] * index, "Return")
        self.wait(lambda: len(self.x_windows()) == 1, f"the list of “{name}” to close")

    def choose_file(self, path):
        """Puts a path into the file chooser, once that has the keyboard."""
        def chooser_is_active():
            return xdotool("getactivewindow").strip() != self.x_window and (
                self.look_for("GtkFileChooserWidget")
                or self.look_for("Open your personal folder", ".*"))
        self.wait(chooser_is_active, "the file chooser")
        self.key("ctrl+l")
        self.enter_path(path)

    def enter_path(self, path):
        """Pastes it, since a chooser that completes what is typed can jumble the characters."""
        polls = itertools.count()

        def has_arrived():
            if next(polls) % 8 == 0:  # a chooser that is still coming up can miss the keys
                self.key("ctrl+a", "ctrl+v")
            self.key("ctrl+a")
            selected = subprocess.run(["xclip", "-out"], capture_output=True, timeout=TIMEOUT)
            return selected.stdout == os.fsencode(path)
        subprocess.run(["xclip", "-selection", "clipboard"], input=os.fsencode(path), check=True,
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.wait(has_arrived, "the path to be pasted")
        self.key("Return")

    def texts(self):
        """The text of all labels, among the names of the other widgets."""
        return [name for name, _ in self.survey() if not re.match("(Gtk|Adw|Hs)[A-Z]", name)]

    def wait_for_text(self, pattern):
        """Waits for a label that matches a regular expression, and returns the match."""
        return self.wait(lambda: next(filter(None, (re.search(pattern, t) for t in self.texts())),
                                      None), lambda: f"/{pattern}/ among {self.texts()}")

    def status(self):
        if "status" not in self.known:
            self.known["status"] = self.wait(
                lambda: next((self.node_at(route) for name, route in self.survey()
                              if re.match(r"Step \d+ · ", name)), None), "the status")
        return name_of(self.known["status"])

    def wait_for_status(self, pattern):
        return self.wait(lambda: re.search(pattern, self.status()),
                         lambda: f"/{pattern}/ in “{self.status()}”")

    def step_to(self, last):
        for index in range(1, last + 1):
            self.click("Step")
            self.wait_for_status(f"^Step {index} .*estimator")

    def use_tool(self, name):
        self.click(name)
        self.wait(lambda: self.state("tool") == TOOLS.index(name), name)

    def call_actions(self, method, arguments, path=WINDOW_PATH):
        return self.desktop.bus.call_sync(self.actions_name, path, "org.gtk.Actions",
                                          method, arguments, None, 0, TIMEOUT * 1000)

    def activate(self, action, parameter=None, path=WINDOW_PATH):
        """Activates win.`action`, as its menu item does. The parameter is GVariant text."""
        parameters = [] if parameter is None else [GLib.Variant.parse(None, parameter)]
        self.call_actions("Activate", GLib.Variant("(sava{sv})", (action, parameters, {})), path)

    def state(self, action):
        return self.call_actions("Describe", GLib.Variant("(s)", (action,)))[0][2][0]

    # The pointer, the keyboard and the screen. Places are in pixels of the screen.

    def x_windows(self):
        return xdotool("search", "--onlyvisible", "--pid", self.process.pid).split()

    def box(self, name, role=None):
        """Left, top, right and bottom of a widget of the main window."""
        extents = self.find(name, role).get_extents(Atspi.CoordType.WINDOW)
        x, y, width = map(int, re.findall(r"-?\d+", xdotool("getwindowgeometry", "--shell",
                                                            self.x_window))[1:4])
        frame = self.root.get_child_at_index(0).get_extents(Atspi.CoordType.WINDOW)
        # Later GTK puts the frame at minus its padding, and takes that off each widget twice.
        border = (width - frame.width) // 2 - 2 * frame.x
        left, top = x + border + extents.x, y + border + extents.y
        return left, top, left + extents.width, top + extents.height

    def middle(self, name, role=None):
        left, top, right, bottom = self.box(name, role)
        return (left + right) // 2, (top + bottom) // 2

    def key(self, *keys):
        xdotool("key", *keys)

    def type(self, text):
        xdotool("type", "--delay", 1, text)

    def move_to(self, x, y):
        xdotool("mousemove", x, y)

    def click_at(self, x, y, button=1, repeat=1):
        xdotool("mousemove", x, y, "click", "--repeat", repeat, "--delay", 1, button)

    def drag(self, *places):
        moves = [word for place in places[1:] for word in ("mousemove", *place)]
        xdotool("mousemove", *places[0], "mousedown", 1, *moves, "mouseup", 1)

    def screenshot(self, box=None):
        return ImageGrab.grab(box, xdisplay=os.environ["DISPLAY"]).convert("RGB")

    def pixels(self, name="Sphere"):
        """Rows of the red, green and blue of a widget, as integers."""
        return numpy.asarray(self.screenshot(self.box(name)), dtype=int)

    def wait_for_picture(self, test, what, name="Sphere"):
        """Waits until test(pixels) holds, and returns those pixels."""
        def attempt():
            pixels = self.pixels(name)
            return [pixels] if test(pixels) else None
        return self.wait(attempt, what)[0]

    # The end

    def wait_for_exit(self):
        status = self.process.wait(TIMEOUT)
        messages = self.log.read_text()
        assert status == 0, f"exit status {status}:\n{messages}"
        assert not re.search("WARNING|CRITICAL", messages), messages

    def close(self):
        """Closes the main window, discarding unsaved work."""
        def attempt():
            if self.process.poll() is None:
                discard = self.look_for("Discard")
                if discard:
                    discard.do_action(0)
                elif self.root.get_child_count() > 1:
                    self.key("Escape")
                else:
                    xdotool("windowfocus", self.x_window, "key", "ctrl+q")
            return self.process.poll() is not None
        wait(attempt, "the program to end")
        self.wait_for_exit()


class TestCase(unittest.TestCase):
    desktop = None

    def open(self, *arguments, solved=True, **options):
        """Starts the program and, with `solved`, waits for its first solution."""
        TestCase.desktop = TestCase.desktop or Desktop()
        window = Window(TestCase.desktop, *arguments, **options)
        self.addCleanup(window.process.kill)
        self.addCleanup(lambda: window.close() if window.process.poll() is None
                        else window.wait_for_exit())
        if solved:
            window.wait_for_status("estimator")
        return window


def main():
    import tap
    tap.main()
