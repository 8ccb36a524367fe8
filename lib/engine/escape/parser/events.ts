import { words } from '../../model/words.js';

/**
 * How the names of events begin. They cover every handler attribute of HTML and SVG, and those that Chromium, WebKit,
 * Firefox and Internet Explorer add. A beginning stands for its whole family, so `pointer` covers events yet to come.
 */
export const EVENTS = words(`
  abort activate after animation auto auxclick before begin blur bounce cancel canplay cellchange change click close
  command composition content context controlselect copy cuechange cut dataavailable dataset dblclick deactivate device
  dismiss dom drag drop durationchange emptied encrypted end enterpictureinpicture error fencedtreeclick filterchange
  finish focus form fullscreen gamepad gesture gotpointercapture hashchange help immersive input install invalid key
  languagechange layoutcomplete leavepictureinpicture load location losecapture lostpointercapture message mouse move
  moz ms offline online orientation overscroll page paste pause play pointer popstate portalactivate progress prompt
  propertychange ratechange readystatechange redraw rejectionhandled repeat reset resize resolve row scroll search
  securitypolicyviolation seek select show slotchange snap sort stalled start stop storage stream submit suspend
  timeupdate timezonechange toggle touch track transition uncapturederror unhandledrejection unload
  validationstatuschange visibilitychange volumechange waiting webkit wheel zoom`);
