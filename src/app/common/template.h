/* Where the window's .ui files are. */
#pragma once

#define HS_APPLICATION_ID "org.hypersphere.Hypersphere"
#define HS_TEMPLATE(name) "/org/hypersphere/Hypersphere/ui/" name ".ui"
