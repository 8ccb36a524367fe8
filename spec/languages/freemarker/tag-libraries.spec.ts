import { expect } from 'chai';
import { render } from './support.js';

describe("FreeMarker's calls of tag libraries", () => {
  it('calls the tags and functions of other libraries', () => {
    const source = '<#assign f=JspTaglibs["jakarta.tags.functions"]>${f.length("abc")}<@fmt.formatNumber value=1000/>';
    expect(render(source)).to.equal('31,000');
  });

  it("gives the application's code a boolean for ?matches", () => {
    const tagLibraries = [{ prefix: 'my', tags: { type: { render: ({ of }) => typeof of } } }];
    const source = '<#assign m = "a"?matches("b")>${type(m)} <@my.type of=m/><@c.if test=m>!</@c.if>';
    expect(render(source, { type: (value) => typeof value }, { tagLibraries })).to.equal('boolean boolean');
  });
});
