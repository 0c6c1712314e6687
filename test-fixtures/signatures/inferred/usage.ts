import type { Types } from "mongoose";
import { exactly } from "./exact.js";
import { Article } from "./src/article.js";
import { loadAuthor } from "./src/author.js";
import type { ArticleDocument, AuthorDocument, ReviewDocument } from "./src/interfaces/mongoose.gen.js";
import { Review } from "./src/review.js";
import { Stage, type Summary } from "./src/support.js";

const article = new Article();
const author = new (loadAuthor({ text: "" }))();

exactly<string>()(article.currentKey());
exactly<number>()(author.currentKey());
exactly<(string | number)[]>()(author.greet());
exactly<string>()(article.callsLater());
exactly<Types.ObjectId>()(article.authorId());
exactly<Summary>()(article.summary());
exactly<Stage | null>()(article.stage(true));
exactly<{ item: Date } | undefined>()(article.first([new Date()]));
exactly<Set<string> | undefined>()(article.hidden().next?.marks);
exactly<readonly [string, number]>()(article.wrapped("s"));
exactly<typeof Stage>()(Article.Stage);
exactly<{ drawn: string; stars: number }>()(new Review().parts());

export async function queries() {
  exactly<ArticleDocument>()(await article.publish());
  exactly<ArticleDocument | null>()(await Article.byTitle("a"));
  exactly<string[]>()(await Article.titles());
  exactly<ArticleDocument[]>()(await Article.recent().sort("title"));
  exactly<AuthorDocument[]>()(await Article.authors());
  exactly<ArticleDocument | null>()(await Article.findOne().titled("a"));
  exactly<ReviewDocument | null>()(await Review.best());
}

// @ts-expect-error: not one of the sizes
article.resize("medium");
// @ts-expect-error: private in its class
article.counter().step;
