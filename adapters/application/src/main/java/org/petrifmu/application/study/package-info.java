/** Makes one net or system ready for a method of analysis. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.study;

import org.apiguardian.api.API;
