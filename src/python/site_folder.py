"""site_folder.py PREFIX: prints the folder under a prefix in which this Python finds packages.

Meson's own answer for /usr/local on Debian is a folder that Python does not search.
"""

import site
import sys
import sysconfig
from pathlib import Path

prefix = Path(sys.argv[1])
searched = [Path(folder) for folder in (*site.getsitepackages(), site.getusersitepackages())]
usual = sysconfig.get_path("purelib", "posix_prefix", {"base": str(prefix)})
print(next((folder for folder in searched if folder.is_relative_to(prefix / "lib")), usual))
