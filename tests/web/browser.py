"""Opens pages from disk in Chromium, whose WebGL is emulated."""

import atexit
import io
import os
import shutil

import numpy
from PIL import Image
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

TIMEOUT = 90
FLAGS = ["--headless", "--no-first-run", "--disable-quic", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage",
         "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--hide-scrollbars"]


class Browser:
    def __init__(self, *flags):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in [*FLAGS, *flags] + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")),
                                       options=options)
        self.driver.set_script_timeout(TIMEOUT)
        atexit.register(self.driver.quit)

    def command(self, name, **parameters):
        return self.driver.execute_cdp_cmd(name, parameters)

    def visit(self, address, size=(900, 560), dark=False, phone=False):
        self.command("Emulation.setDeviceMetricsOverride", width=size[0], height=size[1],
                     deviceScaleFactor=2 if phone else 1, mobile=phone)
        self.command("Emulation.setTouchEmulationEnabled", enabled=phone, maxTouchPoints=2)
        self.command("Emulation.setEmulatedMedia", features=[
            {"name": "prefers-color-scheme", "value": "dark" if dark else "light"}])
        self.driver.get("about:blank")
        self.driver.get_log("performance")
        self.driver.get(address)

    def open(self, path, fragment="", **look):
        self.visit(path.as_uri() + fragment, **look)
        self.wait(lambda: self.text("#status") or "still picture" in self.text("#why"))

    def wait(self, condition):
        return WebDriverWait(self.driver, TIMEOUT, 0.05).until(lambda _: condition())

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.find(selector).text

    def click(self, label):
        self.driver.find_element(By.XPATH, f"//button[text()='{label}']").click()

    def actions(self):
        return webdriver.ActionChains(self.driver, duration=0)

    def touch(self, *moves):
        """Each move is the place of every finger."""
        for i, fingers in enumerate([*moves, []]):
            self.command("Input.dispatchTouchEvent",
                         type="touchStart" if i == 0 else "touchMove" if fingers else "touchEnd",
                         touchPoints=[{"x": x, "y": y} for x, y in fingers])

    def screenshot(self, selector=None):
        self.driver.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")
        png = (self.find(selector).screenshot_as_png if selector
               else self.driver.get_screenshot_as_png())
        return Image.open(io.BytesIO(png)).convert("RGB")

    def pixels(self, selector="canvas"):
        return numpy.asarray(self.screenshot(selector)).astype(int)

    def complaints(self):
        """Reading pixels back, as a screenshot does, draws a remark on speed."""
        return [entry["message"] for entry in self.driver.get_log("browser")
                if entry["level"] != "INFO" and "Performance" not in entry["message"]]
