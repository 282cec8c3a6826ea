/** Lays nets out and draws them as SVG. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.reports.drawing;

import org.apiguardian.api.API;
