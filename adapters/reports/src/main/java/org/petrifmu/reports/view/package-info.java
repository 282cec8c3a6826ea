/** The page that plays the token game. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.reports.view;

import org.apiguardian.api.API;
