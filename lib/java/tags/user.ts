import { getMember } from '../methods/members.js';

/** The name by which Spring's and Struts's tags know the render option `user`. */
export function nameOfUser(user: unknown): unknown {
  if (typeof user === 'string') return user;
  return getMember(user, 'username') ?? getMember(user, 'name');
}
